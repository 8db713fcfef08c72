export { type Binding, bindGeometry, bindInstances } from './binding.ts';
export { type ClipChannel, type ClipCurves, type ClipOptions, curvesFromClip } from './clip.ts';
export { bindCrowd, type CrowdBinding } from './crowd.ts';
export { rigFromSkeleton } from './rig.ts';
export type { AttributeSource, AttributeSpec } from './spec.ts';
