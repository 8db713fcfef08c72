// A FLIP/PIC dam break over typed arrays, on a staggered grid whose outermost cells are wall.
// Float64Arrays, because V8 takes longer over Float32Arrays: it converts on every load and store.
// Lengths are in cells and times in steps. u[i] is the flow through cell i's left face, and v[i] through its lower one.
const GRAVITY = 0.004,
  FLIP = 0.95,
  SWEEPS = 30,
  OMEGA = 1.8,
  REST = 4,
  STIFFNESS = 0.02;
export const SETTINGS = { GRAVITY, FLIP, SWEEPS, OMEGA, REST, STIFFNESS };

const staggered = (n, k) => new Float64Array(n + 136 * k).subarray(136 * k); // Large arrays that start alike made `move` 3× slower.

export function dam(w, h) {
  const across = 2 * Math.floor(0.45 * w),
    n = across * 2 * Math.floor(0.8 * h);
  const x = staggered(n, 0),
    y = staggered(n, 3),
    open = new Float64Array(w * h);
  let seed = 1;
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  for (let k = 0; k < n; k++) {
    x[k] = 1.15 + (k % across) / 2 + 0.2 * random();
    y[k] = 1.15 + Math.floor(k / across) / 2 + 0.2 * random();
  }
  for (let row = 1; row < h - 1; row++) open.fill(1, row * w + 1, row * w + w - 1);
  return { n, x, y, open };
}

// V8 optimizes a loop more reliably in a function that is called often, so long loops go in runs.
const inRuns = (loop, from, to) => {
  for (; from < to; from += 1024) loop(from, Math.min(from + 1024, to));
};

export function createSplash(size = 192) {
  const w = size + (size >> 1),
    h = size,
    { n, x, y, open } = dam(w, h),
    low = 1.125,
    right = w - low,
    top = h - low;
  const vx = staggered(n, 1),
    vy = staggered(n, 2),
    cells = () => new Float64Array(w * h);
  const u = cells(),
    v = cells(),
    massU = cells(),
    massV = cells(),
    oldU = cells(),
    oldV = cells();
  const p = cells(),
    div = cells(),
    share = cells(),
    wet = new Uint8Array(w * h),
    red = new Int32Array(w * h),
    black = new Int32Array(w * h);

  const move = () => inRuns(fall, 0, n);
  function fall(k, end) {
    for (; k < end; k++) {
      let ux = vx[k],
        uy = vy[k] - GRAVITY,
        px = x[k] + ux,
        py = y[k] + uy;
      if (px < low || px > right) {
        px = px < low ? low : right;
        ux = 0;
      }
      if (py < low || py > top) {
        py = py < low ? low : top;
        uy = 0;
      }
      x[k] = px;
      y[k] = py;
      vx[k] = ux;
      vy[k] = uy;
    }
  }

  function spread(sum, mass, px, py, value) {
    const cx = px | 0,
      cy = py | 0,
      fx = px - cx,
      fy = py - cy,
      i = cy * w + cx,
      j = i + w;
    const d = fx * fy,
      b = fx - d,
      c = fy - d,
      a = 1 - fx - c;
    sum[i] += a * value;
    sum[i + 1] += b * value;
    sum[j] += c * value;
    sum[j + 1] += d * value;
    mass[i] += a;
    mass[i + 1] += b;
    mass[j] += c;
    mass[j + 1] += d;
  }
  function toGrid() {
    u.fill(0);
    v.fill(0);
    massU.fill(0);
    massV.fill(0);
    wet.fill(0);
    inRuns(deposit, 0, n);
  }
  function deposit(k, end) {
    for (; k < end; k++) {
      const px = x[k],
        py = y[k];
      wet[(py | 0) * w + (px | 0)] = 1;
      spread(u, massU, px, py - 0.5, vx[k]);
      spread(v, massV, px - 0.5, py, vy[k]);
    }
  }

  // Sums become velocities, and crowded cells get a little outflow, which keeps the volume.
  function divergence() {
    inRuns(average, w, w * h);
    inRuns(outflow, w, w * h - w);
  }
  function average(i, end) {
    for (; i < end; i++) {
      u[i] = (oldU[i] = u[i] / (massU[i] + 1e-9)) * open[i] * open[i - 1];
      v[i] = (oldV[i] = v[i] / (massV[i] + 1e-9)) * open[i] * open[i - w];
    }
  }
  function outflow(i, end) {
    for (; i < end; i++) {
      if (wet[i] === 0) {
        p[i] = share[i] = 0;
        continue;
      }
      const crowding = 0.25 * (massU[i] + massU[i + 1] + massV[i] + massV[i + w]) - REST;
      div[i] = u[i + 1] - u[i] + v[i + w] - v[i] - (crowding > 0 ? STIFFNESS * crowding : 0);
      share[i] = OMEGA / (open[i - 1] + open[i + 1] + open[i - w] + open[i + w]);
    }
  }

  // Red-black over-relaxation over lists of the wet cells, from the last step's pressure. Air and walls stay at 0.
  function relax(list, count) {
    for (let k = 0; k < count; k++) {
      const i = list[k];
      p[i] = (1 - OMEGA) * p[i] + share[i] * (p[i - 1] + p[i + 1] + p[i - w] + p[i + w] - div[i]);
    }
  }
  function pressure() {
    let reds = 0,
      blacks = 0;
    for (let row = 1; row < h - 1; row++) {
      for (let col = 1, i = row * w + 1; col < w - 1; col++, i++)
        if (wet[i] !== 0) {
          if ((row + col) & 1) black[blacks++] = i;
          else red[reds++] = i;
        }
    }
    for (let s = 0; s < SWEEPS; s++) {
      relax(red, reds);
      relax(black, blacks);
    }
  }

  // FLIP * (own + new - old) + (1 - FLIP) * new is FLIP * own + (new - FLIP * old): one field to sample, not two.
  function push(i, end) {
    for (; i < end; i++) {
      u[i] -= open[i] * open[i - 1] * (p[i] - p[i - 1]) + FLIP * oldU[i];
      v[i] -= open[i] * open[i - w] * (p[i] - p[i - w]) + FLIP * oldV[i];
    }
  }
  function project() {
    inRuns(push, w, w * h);
    for (let i = 0; i < w; i++) {
      u[i] = u[i + w];
      v[i] = 0;
    } // The water slips along the walls.
    for (let i = w; i < w * h; i += w) {
      v[i] = v[i + 1];
      v[i + w - 1] = v[i + w - 2];
    }
    u.copyWithin(w * h - w, w * h - 2 * w, w * h - w);
  }

  function sample(field, px, py) {
    const cx = px | 0,
      cy = py | 0,
      fx = px - cx,
      fy = py - cy,
      i = cy * w + cx;
    const below = field[i] + (field[i + 1] - field[i]) * fx,
      above = field[i + w] + (field[i + w + 1] - field[i + w]) * fx;
    return below + (above - below) * fy;
  }
  const toParticles = () => inRuns(follow, 0, n);
  function follow(k, end) {
    for (; k < end; k++) {
      const px = x[k],
        py = y[k];
      vx[k] = FLIP * vx[k] + sample(u, px, py - 0.5);
      vy[k] = FLIP * vy[k] + sample(v, px - 0.5, py);
    }
  }

  const phases = { move, toGrid, divergence, pressure, project, toParticles };
  return {
    phases,
    step() {
      move();
      toGrid();
      divergence();
      pressure();
      project();
      toParticles();
    },
    state: () => ({ x, y, vx, vy }),
  };
}
