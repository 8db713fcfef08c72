// Smoke in a wind tunnel, on a staggered grid. Lengths are in cells and times in steps.
// Float64Arrays, because V8 takes longer over Float32Arrays: it converts on every load and store.
// u[i] is the flow through cell i's left face, and v[i] through its lower one. The rim is wall, inlet or outlet.
import { tunnel } from '../../examples/tunnel.ts';

const SWEEPS = 30,
  OMEGA = 1.7,
  TRACE = 1e-6;

export function createSmoke(size = 192) {
  const w = 2 * size,
    h = size,
    { n, open, share, u, smoke } = tunnel(w, h);
  const v = new Float64Array(n),
    p = new Float64Array(n),
    div = new Float64Array(n);
  const nextU = u.slice(),
    nextV = v.slice(),
    nextSmoke = smoke.slice();

  function divergence() {
    for (let i = w; i < n - w; i++) div[i] = u[i + 1] - u[i] + v[i + w] - v[i];
  }

  // Red-black over-relaxation, from the last step's pressure. A cell's neighbours are all of the other colour.
  // A row has a function of its own, which V8 runs faster than the same loop nested.
  function relax(i, end) {
    for (; i < end; i += 2) p[i] = (1 - OMEGA) * p[i] + share[i] * (p[i - 1] + p[i + 1] + p[i - w] + p[i + w] - div[i]);
  }
  function pressure() {
    for (let s = 0; s < 2 * SWEEPS; s++)
      for (let y = 1; y < h - 1; y++) relax(y * w + 1 + ((y + 1 + s) & 1), y * w + w - 1);
  }

  function project() {
    for (let i = w; i < n - w; i++) {
      if (open[i] === 0) continue;
      const here = p[i];
      u[i] -= open[i - 1] * (here - p[i - 1]);
      v[i] -= open[i - w] * (here - p[i - w]);
    }
  }

  const right = w - 1.001,
    top = h - 1.001;
  function sample(field, x, y) {
    x = x < 0 ? 0 : x > right ? right : x;
    y = y < 0 ? 0 : y > top ? top : y;
    const cx = x | 0,
      cy = y | 0,
      fx = x - cx,
      fy = y - cy,
      i = cy * w + cx;
    const low = field[i] + (field[i + 1] - field[i]) * fx,
      high = field[i + w] + (field[i + w + 1] - field[i + w]) * fx;
    return low + (high - low) * fy;
  }

  function trace(y) {
    for (let x = 1, i = y * w + 1; x < w - 1; x++, i++) {
      const ui = u[i],
        vi = v[i];
      if (open[i] === 0) continue;
      nextU[i] = open[i - 1] === 0 ? ui : sample(u, x - ui, y - 0.25 * (v[i - 1] + vi + v[i + w - 1] + v[i + w]));
      nextV[i] = open[i - w] === 0 ? vi : sample(v, x - 0.25 * (u[i - w] + u[i - w + 1] + ui + u[i + 1]), y - vi);
      const s = sample(smoke, x - 0.5 * (ui + u[i + 1]), y - 0.5 * (vi + v[i + w]));
      nextSmoke[i] = s < TRACE ? 0 : s; // Keeps clear of subnormal numbers.
    }
    nextU[y * w + w - 1] = u[y * w + w - 1];
  }
  function advect() {
    for (let y = 1; y < h - 1; y++) trace(y);
    u.set(nextU);
    v.set(nextV);
    smoke.set(nextSmoke);
  }

  return {
    phases: { divergence, pressure, project, advect },
    step() {
      divergence();
      pressure();
      project();
      advect();
    },
    state: () => ({ u, v, p, smoke }),
  };
}
