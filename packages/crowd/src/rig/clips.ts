// Checks a rig's clips, and turns their curves into splines.
import { Heap } from '../../../core/src/index.ts';
import { checkOptions, show } from '../../../core/src/internal.ts';
import { type CurveInput, CurveSet, type CurveSetOptions } from '../../../curves/src/index.ts';
import { checkList, checkNotNegative } from '../checks.ts';
import { type Hierarchy, PATHS, REST, showNode } from './hierarchy.ts';
import { isConstant, type Spline, splineOf } from './spline.ts';
import type { Path, RigClip, SkippedChannel } from './types.ts';

export interface Channel {
  readonly node: number;
  readonly path: Path;
  readonly spline: Spline;
  readonly moves: boolean;
}

export interface ReadClip {
  readonly name: string;
  readonly duration: number;
  readonly channels: readonly Channel[];
  readonly skipped: readonly SkippedChannel[];
}

/** Options for sets of curves that are only passed through: they compile no wasm, and fill no arena of the user's. */
export function inPassing(): CurveSetOptions {
  return { heap: new Heap({ backend: 'js' }) };
}

/** Runs `read`, which uses the curves package, and puts `where` in place of the name that starts its errors. */
export function explaining<T>(where: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const Refusal = cause instanceof RangeError ? RangeError : TypeError;
    throw new Refusal(`${where}: ${(cause as Error).message.replace(/^\w+: (curve \d+[,:]? )?/, '')}`, { cause });
  }
}

function addCurve(where: string, curves: CurveSet, path: Path, curve: CurveInput): number {
  if (typeof curve !== 'object' || curve === null) {
    throw new TypeError(`${where}: curve must be an object such as { times, values }, got ${show(curve)}`);
  }
  const size = REST[path].length;
  if ((curve.size ?? size) !== size) throw new RangeError(`${where}: size must be ${size}, got ${show(curve.size)}`);
  return explaining(where, () => curves.add({ ...curve, size, rotation: path === 'rotation' }));
}

function readClip(what: string, hierarchy: Hierarchy, clip: RigClip, curves: CurveSet): ReadClip {
  const { name, duration } = clip;
  const where = `${what}: clip ${show(name)}`;
  checkList(where, 'channels', clip.channels);
  if (duration !== undefined) checkNotNegative(where, 'duration', duration);
  const channels = new Map<string, Channel>();
  const skipped: SkippedChannel[] = [];
  for (const [index, channel] of clip.channels.entries()) {
    checkOptions(`${where}, channel ${index}`, channel, ['node', 'path', 'curve']);
    const { path } = channel;
    const node = hierarchy.directory.find(`${where}, channel ${index}`, channel.node);
    if (!PATHS.includes(path)) {
      throw new TypeError(`${where}, channel ${index}: path must be one of ${PATHS.join(', ')}, got ${show(path)}`);
    }
    const target = `${where}, the ${path} of ${showNode(hierarchy.names, node)}`;
    const id = addCurve(target, curves, path, channel.curve);
    if (channels.has(path + node)) throw new RangeError(`${target} has two channels`);
    if (!hierarchy.needed.has(node)) skipped.push({ clip: name, node: hierarchy.names[node], path });
    else {
      const spline = explaining(target, () => splineOf(curves, id));
      channels.set(path + node, { node, path, spline, moves: REST[path].some((_, i) => !isConstant(spline, i)) });
    }
  }
  return { name, duration: duration ?? Math.max(curves.duration, 0), channels: [...channels.values()], skipped };
}

export function readClips(what: string, hierarchy: Hierarchy, clips: readonly RigClip[]): ReadClip[] {
  checkList(what, 'clips', clips);
  const options = inPassing();
  return Array.from(clips, (clip, index) => {
    checkOptions(`${what}: clip ${index}`, clip, ['name', 'duration', 'channels']);
    if (typeof clip.name !== 'string' || clip.name === '') {
      throw new TypeError(`${what}: clip ${index} needs a name, got ${show(clip.name)}`);
    }
    const curves = new CurveSet(options);
    const read = readClip(what, hierarchy, clip, curves);
    curves.dispose();
    return read;
  });
}
