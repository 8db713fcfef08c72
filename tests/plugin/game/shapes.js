// Its private `STIFFNESS` is not that of springs.js.
const STIFFNESS = 7;

export const DAMPING = 0.125;

export let gain = 1;

export function setGain(value) {
  gain = value;
}

export const curves = {
  bump(t) {
    return square(t) / STIFFNESS;
  },
};

function square(t) {
  return t * t * gain;
}

export default function (t) {
  return square(t) + STIFFNESS;
}
