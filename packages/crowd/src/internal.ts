// What `parallel-vec/three` uses beyond `index.ts`. None of it is public.
export { checkList } from './checks.ts';
export { explaining, inPassing } from './rig/clips.ts';
export { withAncestors } from './rig/hierarchy.ts';
export { loadedRig, partsOf } from './rig/rig.ts';
export type { Path } from './rig/types.ts';
export { CAPACITY_STEP } from './stage.ts';
