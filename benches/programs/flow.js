// Particles steered by a 256x256 flow field that wraps, sampled bilinearly, over Float32Arrays.
const SIZE = 256,
  MASK = SIZE - 1,
  DT = 1 / 64,
  STEER = 0.125;

export function createFlow(n = 200_000) {
  const [x, y, vx, vy] = Array.from({ length: 4 }, () => new Float32Array(n));
  const field = new Float32Array(SIZE * SIZE * 2); // u v
  for (let i = 0; i < SIZE * SIZE; i++) {
    const a = ((i & MASK) / SIZE) * 6 * Math.PI,
      b = ((i >> 8) / SIZE) * 4 * Math.PI;
    field[i * 2] = 20 * Math.sin(a) * Math.cos(b) + 5;
    field[i * 2 + 1] = -30 * Math.cos(a) * Math.sin(b);
  }
  let seed = 1;
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  for (let i = 0; i < n; i++) {
    x[i] = random() * SIZE;
    y[i] = random() * SIZE;
  }

  function advect() {
    for (let i = 0; i < n; i++) {
      let px = x[i],
        py = y[i];
      const ix = px | 0,
        iy = py | 0,
        tx = px - ix,
        ty = py - iy;
      const left = (ix & MASK) << 1,
        right = ((ix + 1) & MASK) << 1,
        top = (iy & MASK) << 9,
        bottom = ((iy + 1) & MASK) << 9;
      const a = top + left,
        b = top + right,
        c = bottom + left,
        d = bottom + right;
      const u0 = field[a] + (field[b] - field[a]) * tx,
        u1 = field[c] + (field[d] - field[c]) * tx;
      const v0 = field[a + 1] + (field[b + 1] - field[a + 1]) * tx,
        v1 = field[c + 1] + (field[d + 1] - field[c + 1]) * tx;
      px += (vx[i] += (u0 + (u1 - u0) * ty - vx[i]) * STEER) * DT;
      py += (vy[i] += (v0 + (v1 - v0) * ty - vy[i]) * STEER) * DT;
      x[i] = px < 0 ? px + SIZE : px >= SIZE ? px - SIZE : px;
      y[i] = py < 0 ? py + SIZE : py >= SIZE ? py - SIZE : py;
    }
  }

  return { phases: { advect }, step: advect, field, state: () => ({ x, y, vx, vy }) };
}
