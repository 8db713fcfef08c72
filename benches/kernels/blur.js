// A 3 × 3 binomial blur of a grey picture, there and back. The rim is left alone.
export const picture = (w) => Uint8Array.from({ length: w * w }, (_, i) => Math.imul(i, 0x9e3779b1) >>> 24);

// Each column of three is summed once, and serves three pixels.
function line(to, from, w, i, end) {
  let left = from[i - 1 - w] + 2 * from[i - 1] + from[i - 1 + w],
    middle = from[i - w] + 2 * from[i] + from[i + w];
  for (; i < end; i++) {
    const right = from[i + 1 - w] + 2 * from[i + 1] + from[i + 1 + w];
    to[i] = (left + 2 * middle + right + 8) >> 4;
    left = middle;
    middle = right;
  }
}

export function createBlur(w = 1024) {
  const a = picture(w),
    b = picture(w);
  const pass = (to, from) => {
    for (let y = 1; y < w - 1; y++) line(to, from, w, y * w + 1, y * w + w - 1);
  };
  return {
    phases: { there: () => pass(b, a), back: () => pass(a, b) },
    step() {
      pass(b, a);
      pass(a, b);
    },
    state: () => ({ a }),
  };
}
