// What `Math` and gl-matrix lack. `vectorize` compiles these functions from their source, so they keep to its language.
export { curlNoise3, noise2, noise3 } from './noise.ts';
export { random } from './random.ts';
export { clamp, fract, mix, mod, ramp, smoothstep } from './shaping.ts';
