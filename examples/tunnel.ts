// The wind tunnel of smoke.ts: a round obstacle, with stripes of smoke that enter on the left.
export const OMEGA = 1.7;
const WIND = 1.5;

/** The cells at the start. `open` is 1 in the air and 0 in a solid. */
export function tunnel(w: number, h: number) {
  const n = w * h;
  const [open, share, u, smoke] = Array.from({ length: 4 }, () => new Float64Array(n));
  for (let y = 1; y < h - 1; y++) {
    for (let x = 1; x < w; x++) open[y * w + x] = +(Math.hypot(x - 0.2 * w, y - 0.51 * h) > 0.12 * h);
    u[y * w] = u[y * w + 1] = u[y * w + w - 1] = WIND;
    smoke[y * w] = +(y % 16 < 8);
  }
  // share is OMEGA over the count of open neighbours, or 0 where the pressure stays 0: in solids and at the outlet.
  for (let y = 1; y < h - 1; y++) {
    for (let i = y * w + 1; i < y * w + w - 1; i++) {
      if (open[i]) share[i] = OMEGA / (open[i - 1] + open[i + 1] + open[i - w] + open[i + w]);
      if (open[i] && open[i - 1]) u[i] = WIND;
    }
  }
  return { n, open, share, u, smoke };
}
