export { CurveSet } from './curve-set.ts';
export { curvesFromGltf, type GltfAnimation, type GltfChannel, type GltfCurves, type GltfSkipped } from './gltf.ts';
export { Sampler } from './sampler.ts';
export type { Curve, CurveInput, CurveSetOptions, Interpolation, Key, KeyInput, Wrap } from './types.ts';
