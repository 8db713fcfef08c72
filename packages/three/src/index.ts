export { type Binding, bindGeometry, bindInstances } from './binding.ts';
export { type ClipChannel, type ClipCurves, curvesFromClip } from './clip.ts';
export type { AttributeSource, AttributeSpec } from './spec.ts';
