// Bakes a clip: a pose with what stays the same, and runs of the rows that move.
import { Clip, Pose, Run, Size } from '../../../../assembly/crowd/codes.ts';
import type { Channel } from '../rig/clips.ts';
import { PATHS } from '../rig/hierarchy.ts';
import { firstFrameOf, isConstant, type Point, type Spline } from '../rig/spline.ts';
import type { Path } from '../rig/types.ts';
import { cut, timelineOf } from './timeline.ts';
import type { Writer } from './writer.ts';

const FIRST_ROWS: Readonly<Record<Path, number>> = {
  translation: Pose.Translation,
  rotation: Pose.Rotation,
  scale: Pose.Scale,
};

/** The moving channels of one path in one group, each at its lane. */
interface Track {
  readonly offset: number;
  readonly lanes: (Spline | undefined)[];
}

/** A row of a pose: its offset, and what moves in it. */
interface Row extends Track {
  readonly component: number;
}

interface RowRun {
  readonly timeline: readonly number[];
  readonly degree: number;
  readonly rows: Row[];
}

function offsetOf(slot: number, path: Path): number {
  return (slot >> 2) * Pose.Bytes + FIRST_ROWS[path];
}

/** Writes a value for the node in `slot`, which counts lanes from the first group on. */
export function setValue(pose: Float32Array, slot: number, path: Path, value: Point): void {
  for (const [i, number] of value.entries()) pose[(offsetOf(slot, path) + i * Size.Row) / 4 + (slot & 3)] = number;
}

function splinesOf({ lanes }: Track): Spline[] {
  return lanes.filter((spline) => spline !== undefined);
}

/** One timeline for all tracks saves searches. Where their keys differ so much that it doubles them, each has its own. */
function timelinesOf(tracks: readonly Track[]): (readonly number[])[] {
  const own = tracks.map((track) => timelineOf(splinesOf(track)));
  const common = timelineOf(tracks.flatMap(splinesOf));
  const total = own.reduce((sum, { length }) => sum + length, 0);
  return common.length * tracks.length <= 2 * total ? own.fill(common) : own;
}

/** The runs for each distinct timeline. */
function runsOf(tracks: readonly Track[]): RowRun[][] {
  const runs = new Map<string, RowRun[]>();
  for (const [index, timeline] of timelinesOf(tracks).entries()) {
    const { offset, lanes } = tracks[index];
    const splines = splinesOf(tracks[index]);
    const key = timeline.join();
    const pair = runs.get(key) ?? [1, 3].map((degree): RowRun => ({ timeline, degree, rows: [] }));
    runs.set(key, pair);
    const { rows } = pair[splines.every(({ isStraight }) => isStraight) ? 0 : 1];
    for (const component of splines[0].points[0].keys()) {
      if (splines.every((spline) => isConstant(spline, component))) continue;
      rows.push({ offset: offset + component * Size.Row, lanes, component });
    }
  }
  return Array.from(runs.values(), (pair) => pair.filter(({ rows }) => rows.length > 0));
}

function writePoints(writer: Writer, { timeline, degree, rows }: RowRun, still: Float32Array): number {
  const count = (timeline.length - 1) * degree + 1;
  const stride = 4 * rows.length;
  const offset = writer.take(4 * count * stride);
  const { f32 } = writer;
  for (const [index, row] of rows.entries()) {
    for (let lane = 0; lane < 4; lane++) {
      const spline = row.lanes[lane];
      const points = spline && cut(spline, row.component, timeline, degree);
      for (let i = 0, at = offset / 4 + 4 * index + lane; i < count; i++, at += stride) {
        f32[at] = points ? points[i] : still[row.offset / 4 + lane];
      }
    }
  }
  return offset;
}

/** Gives the offset of the clip's record. */
export function bakeClip(
  writer: Writer,
  rest: Float32Array,
  slots: readonly number[],
  channels: readonly Channel[],
): number {
  const still = rest.slice();
  const masks = new Uint32Array((rest.byteLength / Pose.Bytes) * (Size.Masks / 4));
  const tracks = new Map<number, Track>();
  for (const { node, path, spline, moves } of channels) {
    setValue(still, slots[node], path, firstFrameOf(spline));
    masks[((slots[node] >> 2) * Size.Masks + PATHS.indexOf(path) * Size.Row) / 4 + (slots[node] & 3)] = -1;
    if (!moves) continue;
    const offset = offsetOf(slots[node], path);
    const track = tracks.get(offset) ?? { offset, lanes: [] };
    track.lanes[slots[node] & 3] = spline;
    tracks.set(offset, track);
  }

  const runs = runsOf([...tracks.values()]);
  const clip = writer.take(Clip.Bytes);
  const first = writer.take(runs.flat().length * Run.Bytes);
  let record = first;
  for (const sharing of runs) {
    const times = writer.add('f32', sharing[0].timeline);
    for (const run of sharing) {
      const targets = run.rows.map(({ offset }) => offset);
      writer.fill(record, {
        [Run.Times]: times,
        [Run.Segments]: run.timeline.length - 1,
        [Run.Degree]: run.degree,
        [Run.Rows]: run.rows.length,
        [Run.Targets]: writer.add('u32', targets),
        [Run.Points]: writePoints(writer, run, still),
      });
      record += Run.Bytes;
    }
  }
  writer.fill(clip, {
    [Clip.Still]: writer.add('f32', still),
    [Clip.Runs]: first,
    [Clip.RunsEnd]: record,
    [Clip.Masks]: writer.add('u32', masks),
  });
  return clip;
}
