import { WAVE_WEIGHTS, waveColumns } from './inputs.js';

function tick(next, now, speed2, side) {
  const [w0, w1, w2, w3] = WAVE_WEIGHTS;
  const y1 = side,
    y2 = 2 * y1,
    y3 = 3 * y1,
    z1 = side * side,
    z2 = 2 * z1,
    z3 = 3 * z1;
  for (let z = 4; z < side - 4; z++) {
    for (let y = 4; y < side - 4; y++) {
      for (let i = z * z1 + y * y1 + 4, end = i + side - 8; i < end; i++) {
        const curve =
          w0 * now[i] +
          w1 * (now[i + 1] + now[i - 1] + now[i + y1] + now[i - y1] + now[i + z1] + now[i - z1]) +
          w2 * (now[i + 2] + now[i - 2] + now[i + y2] + now[i - y2] + now[i + z2] + now[i - z2]) +
          w3 * (now[i + 3] + now[i - 3] + now[i + y3] + now[i - y3] + now[i + z3] + now[i - z3]);
        next[i] = 2 * now[i] - next[i] + speed2[i] * curve;
      }
    }
  }
}

export function create({ side = 72 } = {}) {
  const { even, odd, speed2 } = waveColumns(side);
  function step() {
    tick(odd, even, speed2, side);
    tick(even, odd, speed2, side);
  }
  return { step, state: () => even };
}
