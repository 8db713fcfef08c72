export { CurveSet } from './curve-set.ts';
export { curvesFromGltf, type GltfAnimation, type GltfChannel, type GltfCurves } from './gltf.ts';
export { Sampler } from './sampler.ts';
export type { Curve, CurveInput, CurveSetOptions, Interpolation, Key, KeyInput } from './types.ts';
