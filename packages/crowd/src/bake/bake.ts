// Lays a rig out as assembly/crowd/codes.ts describes, so that an update has nothing left to decide.
import { Clip, Head, Link, Pose, Size, Space } from '../../../../assembly/crowd/codes.ts';
import type { ReadClip } from '../rig/clips.ts';
import { type Hierarchy, PATHS, REST } from '../rig/hierarchy.ts';
import { normalized } from '../rig/spline.ts';
import { bakeClip, setValue } from './clip.ts';
import { Writer } from './writer.ts';

export interface Baked {
  readonly words: Uint32Array;
  /** The offset and the duration of each clip. The rest pose comes first, as a clip in which nothing moves. */
  readonly clips: Uint32Array;
  readonly durations: Float64Array;
  readonly jointCount: number;
  readonly groups: number;
  /** Each node's lane, counted from the first group on, or −1 for a node that moves no joint. */
  readonly slots: readonly number[];
  /** The bytes of work space that a thread needs. */
  readonly spaceBytes: number;
}

/** Each node's lane, counted from the first group on. Nodes that move are put together, so that fewer rows do. */
function slotsOf({ needed, parents }: Hierarchy, clips: readonly ReadClip[]): number[] {
  const moving = parents.map(() => ({ translation: 0, rotation: 0, scale: 0 }));
  for (const { channels } of clips) for (const { node, path, moves } of channels) moving[node][path] += Number(moves);
  const slots = parents.map(() => -1);
  const order = [...needed].sort(
    (a, b) => moving[b].rotation - moving[a].rotation || moving[b].translation - moving[a].translation,
  );
  for (const [slot, node] of order.entries()) slots[node] = slot;
  return slots;
}

function restPose({ needed, rests }: Hierarchy, slots: readonly number[], groups: number): Float32Array {
  const pose = new Float32Array((groups * Pose.Bytes) / 4);
  for (const path of PATHS) {
    for (let slot = needed.size; slot < 4 * groups; slot++) setValue(pose, slot, path, REST[path]);
    for (const node of needed) {
      const value = rests[node][path];
      setValue(pose, slots[node], path, path === 'rotation' ? normalized(value) : value);
    }
  }
  return pose;
}

/** Gives the offset of the links, and their count. In order of depth, a link seldom waits for the one before it. */
function writeLinks(writer: Writer, hierarchy: Hierarchy, slots: readonly number[]): [number, number] {
  const { needed, parents, joints, inverseBinds } = hierarchy;
  // A node that is listed as a joint twice gets two links.
  const outputs = parents.map((): number[] => []);
  for (const [joint, node] of joints.entries()) outputs[node].push(joint);
  const links = [...needed].flatMap((node) =>
    (outputs[node].length ? outputs[node] : [-1]).map((joint) => [node, joint]),
  );

  const first = writer.take(links.length * Link.Bytes);
  const worlds = new Map([[-1, 0]]);
  for (const [index, [node, joint]] of links.entries()) {
    const link = first + index * Link.Bytes;
    worlds.set(node, (index + 1) * Size.Matrix);
    writer.fill(link, {
      [Link.Parent]: worlds.get(parents[node]) as number,
      [Link.Local]: (slots[node] >> 2) * Size.Locals + 4 * (slots[node] & 3),
      [Link.Output]: joint * Size.Matrix,
    });
    if (joint < 0) continue;
    const columns = inverseBinds.subarray(16 * joint, 16 * joint + 16).filter((_, i) => i % 4 < 3);
    writer.f32.set(columns, (link + Link.InverseBind) / 4);
  }
  return [first, links.length];
}

export function bake(what: string, hierarchy: Hierarchy, clips: readonly ReadClip[]): Baked {
  const writer = new Writer(what);
  const groups = Math.ceil(hierarchy.needed.size / 4);
  const jointCount = hierarchy.joints.length;
  const slots = slotsOf(hierarchy, clips);
  const head = writer.take(Head.Bytes);
  const [links, linkCount] = writeLinks(writer, hierarchy, slots);
  writer.fill(head, {
    [Head.Groups]: groups,
    [Head.Joints]: jointCount,
    [Head.Links]: links,
    [Head.LinksEnd]: links + linkCount * Link.Bytes,
  });
  const rest = restPose(hierarchy, slots, groups);
  const all = [{ channels: [], duration: 0 }, ...clips];
  const offsets = Uint32Array.from(all, ({ channels }) => bakeClip(writer, rest, slots, channels));
  for (const [code, offset] of offsets.entries()) writer.fill(offset, { [Clip.Code]: code });
  return {
    words: writer.finish(),
    clips: offsets,
    durations: Float64Array.from(all, ({ duration }) => duration),
    jointCount,
    groups,
    slots,
    spaceBytes: groups * (Space.Poses * Pose.Bytes + Size.Locals) + (linkCount + 1) * Size.Matrix,
  };
}
