export { type Binding, bindGeometry, bindInstances } from './binding.ts';
export type { AttributeSource, AttributeSpec } from './spec.ts';
