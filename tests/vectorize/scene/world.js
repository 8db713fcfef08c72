export const GRAVITY = 9.8;
export const FLOOR = { height: -1, bounce: 0.8 };
export const FADE = { times: [0, 0.2, 1.5], values: [0, 1, 0] };
export const PALETTE = [0xff2010, 0xff8020, 0xffd040, 0xffffa0, 0xc0c0c0, 0x606060];

export let wind = 0;

export function setWind(speed) {
  wind = speed;
}

export function reflect(velocity, [nx, ny, nz], bounce = 1) {
  const along = velocity[0] * nx + velocity[1] * ny + velocity[2] * nz;
  if (along >= 0) return false;
  const normal = [nx, ny, nz];
  for (let k = 0; k < 3; k++) velocity[k] -= (1 + bounce) * along * normal[k];
  return true;
}
