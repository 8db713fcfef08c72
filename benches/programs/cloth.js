// XPBD cloth over typed arrays: size × size particles, hung by one edge, swinging against a ball.
// Float64Arrays, because V8 takes longer over Float32Arrays: it converts on every load and store.
// Links are index pairs, sorted by colour: no two links of one colour share a particle, so their order does not matter.
const SUBSTEPS = 10,
  DT = 1 / 60 / SUBSTEPS,
  GRAVITY = 10,
  DAMPING = 0.999;
const BALL = { x: 0.5, y: 0.45, z: 0.05, radius: 0.2 };
export const SETTINGS = { SUBSTEPS, DT, GRAVITY, DAMPING, BALL };

// Stretch, shear and bend links, as [columns across, rows down, compliance].
const KINDS = [
  [1, 0, 0],
  [0, 1, 0],
  [1, 1, 1e-6],
  [-1, 1, 1e-6],
  [2, 0, 1e-4],
  [0, 2, 1e-4],
];

export function weave(size) {
  const n = size * size,
    gap = 1 / (size - 1);
  const pos = new Float64Array(4 * n); // x, y, z and inverse mass, side by side: a link reads all four.
  for (let i = 0; i < n; i++) pos.set([(i % size) * gap, 1, ((i / size) | 0) * gap, 1], 4 * i);
  for (let i = 0; i < size; i++) pos[4 * i + 3] = 0;

  // Greedy colouring, which knows nothing of the lattice and would serve any mesh.
  const taken = new Int32Array(n),
    colours = [];
  for (const [across, down, compliance] of KINDS) {
    for (let from = 0; from < n - down * size; from++) {
      const column = (from % size) + across,
        to = from + down * size + across;
      if (column < 0 || column >= size) continue;
      const free = ~(taken[from] | taken[to]),
        bit = free & -free;
      taken[from] |= bit;
      taken[to] |= bit;
      (colours[31 - Math.clz32(bit)] ??= []).push([from, to, Math.hypot(across, down) * gap, compliance / (DT * DT)]);
    }
  }
  const links = colours.flat(),
    starts = [0]; // Colour c is the links from starts[c] up to starts[c + 1].
  for (const colour of colours) starts.push(starts.at(-1) + colour.length);
  const part = (Type, k) => Type.from(links, (link) => link[k]);
  return {
    n,
    pos,
    starts,
    a: part(Int32Array, 0),
    b: part(Int32Array, 1),
    rest: part(Float64Array, 2),
    alpha: part(Float64Array, 3),
  };
}

export function createCloth(size = 112) {
  const { n, pos, a, b, rest, alpha } = weave(size),
    count = a.length;
  const prev = pos.slice();

  // The velocity is (pos - prev) / DT, so it needs no array or pass of its own.
  function integrate() {
    const { x: bx, y: by, z: bz, radius } = BALL,
      fall = GRAVITY * DT * DT;
    for (let k = 0; k < 4 * n; k += 4) {
      if (pos[k + 3] === 0) continue;
      const ox = pos[k],
        oy = pos[k + 1],
        oz = pos[k + 2];
      let x = ox + (ox - prev[k]) * DAMPING,
        y = oy + (oy - prev[k + 1]) * DAMPING - fall,
        z = oz + (oz - prev[k + 2]) * DAMPING;
      const dx = x - bx,
        dy = y - by,
        dz = z - bz,
        d2 = dx * dx + dy * dy + dz * dz;
      if (d2 < radius * radius) {
        const out = radius / Math.sqrt(d2 + 1e-12);
        x = bx + dx * out;
        y = by + dy * out;
        z = bz + dz * out;
      }
      prev[k] = ox;
      prev[k + 1] = oy;
      prev[k + 2] = oz;
      pos[k] = x;
      pos[k + 1] = y;
      pos[k + 2] = z;
    }
  }

  function solve() {
    for (let c = 0; c < count; c++) {
      const i = a[c] << 2,
        j = b[c] << 2;
      const ax = pos[i],
        ay = pos[i + 1],
        az = pos[i + 2],
        wa = pos[i + 3];
      const bx = pos[j],
        by = pos[j + 1],
        bz = pos[j + 2],
        wb = pos[j + 3];
      const dx = bx - ax,
        dy = by - ay,
        dz = bz - az,
        length = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const s = (length - rest[c]) / (length * (wa + wb + alpha[c]) + 1e-12),
        sa = s * wa,
        sb = s * wb;
      pos[i] = ax + dx * sa;
      pos[i + 1] = ay + dy * sa;
      pos[i + 2] = az + dz * sa;
      pos[j] = bx - dx * sb;
      pos[j + 1] = by - dy * sb;
      pos[j + 2] = bz - dz * sb;
    }
  }

  return {
    phases: {
      substeps() {
        for (let s = 0; s < SUBSTEPS; s++) {
          integrate();
          solve();
        }
      },
    },
    state: () => ({ pos }),
  };
}
