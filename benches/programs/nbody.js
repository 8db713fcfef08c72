// All-pairs gravity with softening, over Float32Arrays. Each pair is visited once.
const DT = 1 / 256,
  SOFTENING = 0.01;

export function createNBody(n = 2048) {
  const [x, y, z, vx, vy, vz, mass, ax, ay, az] = Array.from({ length: 10 }, () => new Float32Array(n));
  let seed = 1;
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  for (let i = 0; i < n; i++) {
    x[i] = random() * 2 - 1;
    y[i] = random() * 2 - 1;
    z[i] = random() * 2 - 1;
    mass[i] = (0.5 + random()) / n;
  }

  function forces() {
    ax.fill(0);
    ay.fill(0);
    az.fill(0);
    for (let i = 0; i < n; i++) {
      const px = x[i],
        py = y[i],
        pz = z[i],
        m = mass[i];
      let sx = 0,
        sy = 0,
        sz = 0;
      for (let j = i + 1; j < n; j++) {
        const dx = x[j] - px,
          dy = y[j] - py,
          dz = z[j] - pz;
        const d2 = dx * dx + dy * dy + dz * dz + SOFTENING,
          inverse = 1 / (d2 * Math.sqrt(d2));
        const pull = mass[j] * inverse,
          back = m * inverse;
        sx += dx * pull;
        sy += dy * pull;
        sz += dz * pull;
        ax[j] -= dx * back;
        ay[j] -= dy * back;
        az[j] -= dz * back;
      }
      ax[i] += sx;
      ay[i] += sy;
      az[i] += sz;
    }
  }

  function integrate() {
    for (let i = 0; i < n; i++) {
      x[i] += (vx[i] += ax[i] * DT) * DT;
      y[i] += (vy[i] += ay[i] * DT) * DT;
      z[i] += (vz[i] += az[i] * DT) * DT;
    }
  }

  return {
    phases: { forces, integrate },
    step() {
      forces();
      integrate();
    },
    state: () => ({ x, y, z, vx, vy, vz, mass }),
  };
}
