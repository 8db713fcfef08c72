// What `parallel-vec/three` uses beyond `index.ts`. None of it is public.
export { checkList } from './checks.ts';
export { type Follower, followersOf, stageOf } from './crowd.ts';
export type { ReadLayer } from './layers.ts';
export { explaining, inPassing } from './rig/clips.ts';
export { withAncestors } from './rig/hierarchy.ts';
export type { Motion } from './rig/motion.ts';
export { loadedRig, partsOf, type RigParts } from './rig/rig.ts';
export type { Path } from './rig/types.ts';
export { CAPACITY_STEP, type Stage } from './stage.ts';
