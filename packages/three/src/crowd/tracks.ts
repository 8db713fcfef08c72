// From three.js's clips to a rig's.
import { AnimationClip, type KeyframeTrack, NormalAnimationBlendMode, type Object3D, PropertyBinding } from 'three';
import type { RigClip, SkippedChannel } from '../../../crowd/src/index.ts';
import { checkList, explaining, inPassing, type Path } from '../../../crowd/src/internal.ts';
import { curvesFromClip } from '../clip.ts';
import { show } from '../show.ts';

const PATHS = /* @__PURE__ */ new Map<string, Path>([
  ['position', 'translation'],
  ['quaternion', 'rotation'],
  ['scale', 'scale'],
]);

/** The properties that move a node in a way that a rig does not. */
const OTHER_MOVES = ['rotation', 'matrix'];

/** Finds the object of a track. One such as `.bones[hip].position` also has a `bone`, by its name or its index. */
export type FindTarget = (nodeName: string | undefined, bone: string | undefined) => Object3D | undefined;

interface Target {
  readonly track: KeyframeTrack;
  /** The object that the track moves, if it moves one. */
  readonly object: Object3D | undefined;
  readonly name: string | null;
  readonly property: string;
  /** Missing unless the track sets a whole position, quaternion or scale. */
  readonly path: Path | undefined;
}

export interface ResolvedClip {
  readonly name: string;
  readonly duration: number;
  readonly targets: readonly Target[];
}

function targetOf(track: KeyframeTrack, find: FindTarget): Target {
  const { nodeName, objectName, objectIndex, propertyName, propertyIndex } = PropertyBinding.parseTrackName(track.name);
  const bone = objectName === 'bones' ? objectIndex : undefined;
  const path = PATHS.get(propertyName);
  const moves = (path !== undefined || OTHER_MOVES.includes(propertyName)) && (!objectName || bone !== undefined);
  return {
    track,
    object: moves ? find(nodeName, bone) : undefined,
    name: (bone ?? nodeName) || null,
    property: path ?? propertyName,
    path: propertyIndex === undefined ? path : undefined,
  };
}

export function resolveClips(what: string, clips: readonly AnimationClip[], find: FindTarget): ResolvedClip[] {
  checkList(what, 'clips', clips);
  return Array.from(clips, (clip, index) => {
    if (!Array.isArray(clip?.tracks)) {
      throw new TypeError(`${what}: clip ${index} must be an AnimationClip, got ${show(clip)}`);
    }
    const name = clip.name || `animation_${index}`;
    return explaining(`${what}: clip ${show(name)}`, () => {
      if (clip.blendMode !== NormalAnimationBlendMode) {
        throw new TypeError(
          'it is additive; pass the clip as it was before makeClipAdditive, and play it on an additive layer',
        );
      }
      return { name, duration: clip.duration, targets: clip.tracks.map((track) => targetOf(track, find)) };
    });
  });
}

/** `nodes` has the node that each object's tracks move. The tracks of other objects are skipped. */
export function readClips(
  what: string,
  resolved: readonly ResolvedClip[],
  nodes: ReadonlyMap<Object3D | undefined, number>,
): { clips: RigClip[]; skipped: SkippedChannel[] } {
  const options = inPassing();
  const skipped: SkippedChannel[] = [];
  const clips = resolved.map(({ name, duration, targets }) =>
    explaining(`${what}: clip ${show(name)}`, (): RigClip => {
      const used = targets.filter(({ object }) => nodes.has(object));
      for (const { track, object, name: node, property, path } of targets) {
        if (!nodes.has(object)) skipped.push({ clip: name, node, path: property });
        else if (!path) throw new TypeError(`track ${show(track.name)} must set a whole position, quaternion or scale`);
      }
      const tracks = used.map(({ track }) => track);
      const read = curvesFromClip(new AnimationClip(name, duration, tracks), options);
      const channels = used.map(({ object, path }, i) => ({
        node: nodes.get(object) as number,
        path: path as Path,
        curve: read.curves.get(read.channels[i].id),
      }));
      read.curves.dispose();
      return { name, duration, channels };
    }),
  );
  return { clips, skipped };
}
