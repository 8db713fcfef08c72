// VFX emitter over Float32Arrays: cone spawn, gravity, drag, value-noise turbulence, sphere colliders,
// expiry, bounding box, back-to-front radix sort, and an interleaved vertex array (x y z size r g b a).
const DT = 1 / 64;
const GRAVITY = 9.8,
  DRAG = 0.4,
  TURBULENCE = 12,
  FREQUENCY = 0.7,
  BOUNCE = 1.5,
  COS_CONE = 0.9;
const SIZE = { times: [0, 0.25, 1], values: [0, 1, 0.25] };
const COLOUR = { times: [0, 0.5, 1], values: [1, 1, 0.5, 1, 1, 0.25, 0, 0.75, 0.25, 0.25, 0.25, 0] };

function hash(h) {
  h = Math.imul(h ^ (h >>> 16), 0x7feb352d);
  h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
  return h ^ (h >>> 16);
}
const random = (id, stream) => (hash((Math.imul(id, 4) + stream) | 0) >>> 8) / 16777216;

export function createEmitter(birthsPerFrame = 2084) {
  const capacity = birthsPerFrame * 130;
  const [x, y, z, vx, vy, vz, age, rate, depth] = Array.from({ length: 9 }, () => new Float32Array(capacity));
  const [id, keysA, keysB, orderA, orderB] = Array.from({ length: 5 }, () => new Uint32Array(capacity));
  const depthBits = new Int32Array(depth.buffer);
  const counts = new Uint32Array(3 * 2048);
  const spheres = Float32Array.of(0, 3, 0, 0.8, 2, 2, 0, 1, -2, 2, 1, 1, 0, 1, -2.5, 1.2); // x y z radius
  const vertices = new Float32Array(capacity * 8);
  const box = new Float32Array(6);
  let length = 0,
    nextId = 0;

  function spawn() {
    for (let k = 0; k < birthsPerFrame; k++) {
      const i = length++,
        n = nextId++;
      const cos = COS_CONE + random(n, 0) * (1 - COS_CONE),
        sin = Math.sqrt(1 - cos * cos);
      const angle = random(n, 1) * 2 * Math.PI,
        speed = 7 + random(n, 2) * 4;
      id[i] = n;
      x[i] = y[i] = z[i] = age[i] = 0;
      vx[i] = Math.cos(angle) * sin * speed;
      vy[i] = cos * speed;
      vz[i] = Math.sin(angle) * sin * speed;
      rate[i] = 1 / (1 + random(n, 3));
    }
  }

  function move() {
    for (let i = 0, n = length; i < n; i++) {
      let px = x[i],
        py = y[i],
        pz = z[i];
      // Value noise: one hash for each lattice corner gives three 10-bit channels.
      const qx = px * FREQUENCY,
        qy = py * FREQUENCY,
        qz = pz * FREQUENCY;
      const ix = Math.floor(qx),
        iy = Math.floor(qy),
        iz = Math.floor(qz);
      let tx = qx - ix,
        ty = qy - iy,
        tz = qz - iz;
      tx *= tx * (3 - 2 * tx);
      ty *= ty * (3 - 2 * ty);
      tz *= tz * (3 - 2 * tz);
      const base = (Math.imul(ix, 73856093) + Math.imul(iy, 19349663) + Math.imul(iz, 83492791)) | 0;
      let nx = 0,
        ny = 0,
        nz = 0;
      for (let c = 0; c < 4; c++) {
        const dy = c & 1,
          dz = c >> 1;
        const w = (1 - ty + dy * (2 * ty - 1)) * (1 - tz + dz * (2 * tz - 1)),
          w1 = w * tx,
          w0 = w - w1;
        const corner = (base + dy * 19349663 + dz * 83492791) | 0;
        const a = hash(corner),
          b = hash((corner + 73856093) | 0);
        nx += w0 * (a & 1023) + w1 * (b & 1023);
        ny += w0 * ((a >>> 10) & 1023) + w1 * ((b >>> 10) & 1023);
        nz += w0 * ((a >>> 20) & 1023) + w1 * ((b >>> 20) & 1023);
      }
      let ux = vx[i] * (1 - DRAG * DT) + (nx * (1 / 512) - 1) * (TURBULENCE * DT);
      let uy = vy[i] * (1 - DRAG * DT) + (ny * (1 / 512) - 1) * (TURBULENCE * DT) - GRAVITY * DT;
      let uz = vz[i] * (1 - DRAG * DT) + (nz * (1 / 512) - 1) * (TURBULENCE * DT);
      px += ux * DT;
      py += uy * DT;
      pz += uz * DT;
      for (let s = 0; s < spheres.length; s += 4) {
        let dx = px - spheres[s],
          dy = py - spheres[s + 1],
          dz = pz - spheres[s + 2];
        const radius = spheres[s + 3],
          d2 = dx * dx + dy * dy + dz * dz;
        if (d2 >= radius * radius) continue;
        const d = Math.sqrt(d2) + 1e-9;
        dx /= d;
        dy /= d;
        dz /= d;
        px += dx * (radius - d);
        py += dy * (radius - d);
        pz += dz * (radius - d);
        const kick = Math.min(ux * dx + uy * dy + uz * dz, 0) * BOUNCE;
        ux -= dx * kick;
        uy -= dy * kick;
        uz -= dz * kick;
      }
      x[i] = px;
      y[i] = py;
      z[i] = pz;
      vx[i] = ux;
      vy[i] = uy;
      vz[i] = uz;
      age[i] += rate[i] * DT;
    }
  }

  function expire() {
    let n = length;
    for (let i = 0; i < n; ) {
      if (age[i] < 1) {
        i++;
        continue;
      }
      n--;
      x[i] = x[n];
      y[i] = y[n];
      z[i] = z[n];
      vx[i] = vx[n];
      vy[i] = vy[n];
      vz[i] = vz[n];
      age[i] = age[n];
      rate[i] = rate[n];
      id[i] = id[n];
    }
    length = n;
  }

  function bound() {
    let x0 = Infinity,
      y0 = Infinity,
      z0 = Infinity,
      x1 = -Infinity,
      y1 = -Infinity,
      z1 = -Infinity;
    for (let i = 0, n = length; i < n; i++) {
      const px = x[i],
        py = y[i],
        pz = z[i];
      if (px < x0) x0 = px;
      if (py < y0) y0 = py;
      if (pz < z0) z0 = pz;
      if (px > x1) x1 = px;
      if (py > y1) y1 = py;
      if (pz > z1) z1 = pz;
    }
    box[0] = x0;
    box[1] = y0;
    box[2] = z0;
    box[3] = x1;
    box[4] = y1;
    box[5] = z1;
  }

  function radixPass(keys, order, keysOut, orderOut, pass) {
    const offset = pass * 2048,
      shift = pass * 11;
    for (let b = 0, total = 0; b < 2048; b++) {
      const c = counts[offset + b];
      counts[offset + b] = total;
      total += c;
    }
    for (let i = 0, n = length; i < n; i++) {
      const key = keys[i],
        to = counts[offset + ((key >>> shift) & 2047)]++;
      keysOut[to] = key;
      orderOut[to] = order[i];
    }
  }

  // Leaves the rows' order, farthest first, in orderB.
  function sort() {
    counts.fill(0);
    for (let i = 0, n = length; i < n; i++) {
      depth[i] = x[i] * 0.6 + z[i] * 0.8;
      const bits = depthBits[i],
        key = ~(bits ^ ((bits >> 31) | 0x80000000));
      keysA[i] = key;
      orderA[i] = i;
      counts[key & 2047]++;
      counts[2048 + ((key >>> 11) & 2047)]++;
      counts[4096 + (key >>> 22)]++;
    }
    radixPass(keysA, orderA, keysB, orderB, 0);
    radixPass(keysB, orderB, keysA, orderA, 1);
    radixPass(keysA, orderA, keysB, orderB, 2);
  }

  const sizeTimes = Float32Array.from(SIZE.times),
    sizes = Float32Array.from(SIZE.values);
  const colourTimes = Float32Array.from(COLOUR.times),
    colours = Float32Array.from(COLOUR.values);
  function write() {
    for (let k = 0, o = 0, n = length; k < n; k++, o += 8) {
      const i = orderB[k],
        t = age[i];
      vertices[o] = x[i];
      vertices[o + 1] = y[i];
      vertices[o + 2] = z[i];
      const s = +(t >= sizeTimes[1]),
        u = (t - sizeTimes[s]) / (sizeTimes[s + 1] - sizeTimes[s]);
      vertices[o + 3] = sizes[s] + (sizes[s + 1] - sizes[s]) * u;
      const c = +(t >= colourTimes[1]),
        v = (t - colourTimes[c]) / (colourTimes[c + 1] - colourTimes[c]),
        j = c * 4;
      vertices[o + 4] = colours[j] + (colours[j + 4] - colours[j]) * v;
      vertices[o + 5] = colours[j + 1] + (colours[j + 5] - colours[j + 1]) * v;
      vertices[o + 6] = colours[j + 2] + (colours[j + 6] - colours[j + 2]) * v;
      vertices[o + 7] = colours[j + 3] + (colours[j + 7] - colours[j + 3]) * v;
    }
  }

  const phases = { spawn, move, expire, bound, sort, write };
  return {
    phases,
    step() {
      for (const phase of Object.values(phases)) phase();
    },
    state: () => ({ length, box, vertices, ids: orderB.subarray(0, length).map((i) => id[i]) }),
  };
}
