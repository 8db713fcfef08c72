export { Crowd } from './crowd.ts';
export { type GltfClip, type GltfNode, type GltfSkin, rigFromGltf } from './rig/gltf.ts';
export { Rig } from './rig/rig.ts';
export type { RigChannel, RigClip, RigInput, RigNode, SkippedChannel } from './rig/types.ts';
export type {
  Character,
  CharacterInput,
  CrowdColumns,
  CrowdOptions,
  FinishedClip,
  LayerOptions,
  Loop,
  PlaceFields,
  PlayOptions,
  StopOptions,
} from './types.ts';
