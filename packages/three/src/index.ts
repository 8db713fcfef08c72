export { type Binding, bindGeometry, bindInstances } from './binding.ts';
export { type ClipChannel, type ClipCurves, type ClipOptions, curvesFromClip } from './clip.ts';
export { bindCrowd, type CrowdBinding } from './crowd/binding.ts';
export type { CrowdBindingOptions, CrowdLevel } from './crowd/options.ts';
export { rigFromModel, rigFromSkeleton } from './crowd/rig.ts';
export type { AttributeSource, AttributeSpec } from './spec.ts';
