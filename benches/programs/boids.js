// 2D boids over Float32Arrays, counting-sorted into a uniform grid each frame. A cell is one sight radius wide.
const GRID = 80,
  DT = 1 / 64,
  COHESION = 1,
  ALIGNMENT = 2,
  SEPARATION = 0.3,
  MIN_SPEED = 1,
  MAX_SPEED = 3;

export function createBoids(n = 20_000) {
  const floats = () => new Float32Array(n);
  const x = floats(),
    y = floats(),
    vx = floats(),
    vy = floats(),
    ax = floats(),
    ay = floats();
  const sx = floats(),
    sy = floats(),
    svx = floats(),
    svy = floats(); // The same boids, sorted by cell.
  const id = new Uint32Array(n),
    sid = new Uint32Array(n),
    cell = new Uint32Array(n);
  const starts = new Int32Array(GRID * GRID + 2);
  let seed = 1;
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  for (let i = 0; i < n; i++) {
    id[i] = i;
    x[i] = 1 + random() * (GRID - 2);
    y[i] = 1 + random() * (GRID - 2);
    vx[i] = random() * 4 - 2;
    vy[i] = random() * 4 - 2;
  }

  function grid() {
    starts.fill(0);
    for (let i = 0; i < n; i++) starts[(cell[i] = (y[i] | 0) * GRID + (x[i] | 0)) + 2]++;
    for (let c = 2; c < starts.length; c++) starts[c] += starts[c - 1];
    for (let i = 0; i < n; i++) {
      const to = starts[cell[i] + 1]++;
      sx[to] = x[i];
      sy[to] = y[i];
      svx[to] = vx[i];
      svy[to] = vy[i];
      sid[to] = id[i];
    }
  }

  // Boids keep out of the border cells, so each row of three cells is one run, with no test at the edges.
  function neighbours() {
    for (let i = 0; i < n; i++) {
      const px = sx[i],
        py = sy[i],
        home = (py | 0) * GRID + (px | 0);
      let count = 0,
        cx = 0,
        cy = 0,
        ux = 0,
        uy = 0,
        rx = 0,
        ry = 0;
      for (let c = home - GRID; c <= home + GRID; c += GRID) {
        for (let j = starts[c - 1], end = starts[c + 2]; j < end; j++) {
          const dx = sx[j] - px,
            dy = sy[j] - py,
            d2 = dx * dx + dy * dy;
          const w = +(d2 < 1),
            push = w / (d2 + 0.01); // No branch: it would go wrong too often.
          count += w;
          cx += dx * w;
          cy += dy * w;
          ux += svx[j] * w;
          uy += svy[j] * w;
          rx += dx * push;
          ry += dy * push;
        }
      }
      ax[i] = (cx / count) * COHESION + (ux / count - svx[i]) * ALIGNMENT - rx * SEPARATION;
      ay[i] = (cy / count) * COHESION + (uy / count - svy[i]) * ALIGNMENT - ry * SEPARATION;
    }
  }

  function move() {
    const low = 1,
      high = GRID - 1.125;
    for (let i = 0; i < n; i++) {
      let ux = svx[i] + ax[i] * DT,
        uy = svy[i] + ay[i] * DT;
      const speed = Math.sqrt(ux * ux + uy * uy) + 1e-9;
      const scale = speed > MAX_SPEED ? MAX_SPEED / speed : speed < MIN_SPEED ? MIN_SPEED / speed : 1;
      ux *= scale;
      uy *= scale;
      let px = sx[i] + ux * DT,
        py = sy[i] + uy * DT;
      if (px < low || px > high) {
        ux = -ux;
        px = px < low ? low : high;
      }
      if (py < low || py > high) {
        uy = -uy;
        py = py < low ? low : high;
      }
      x[i] = px;
      y[i] = py;
      vx[i] = ux;
      vy[i] = uy;
    }
    id.set(sid);
  }

  return {
    phases: { grid, neighbours, move },
    step() {
      grid();
      neighbours();
      move();
    },
    state: () => ({ id, x, y, vx, vy }),
  };
}
