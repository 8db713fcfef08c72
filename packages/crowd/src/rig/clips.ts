// Checks a rig's clips, and turns their curves into splines.
import { Heap } from '../../../core/src/index.ts';
import { checkOptions, show } from '../../../core/src/internal.ts';
import { type CurveInput, CurveSet, type CurveSetOptions } from '../../../curves/src/index.ts';
import { checkList, checkNotNegative } from '../checks.ts';
import { fitted } from './fit.ts';
import { type Hierarchy, PATHS, REST, showNode } from './hierarchy.ts';
import { unrolled } from './laps.ts';
import { cubics, isConstant, type Spline, stepsOrLines } from './spline.ts';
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

function splineOf(curves: CurveSet, id: number, duration: number): Spline {
  const curve = curves.get(id);
  const { interpolation, wrap } = curve;
  if (interpolation === 'bezier') return unrolled(fitted(curves, id), wrap, duration);
  return unrolled(interpolation === 'cubic' ? cubics(curve) : stepsOrLines(curve), wrap, duration);
}

function readClip(what: string, hierarchy: Hierarchy, clip: RigClip, curves: CurveSet): ReadClip {
  const { name } = clip;
  const where = `${what}: clip ${show(name)}`;
  checkList(where, 'channels', clip.channels);
  if (clip.duration !== undefined) checkNotNegative(where, 'duration', clip.duration);
  const used = new Map<string, { node: number; path: Path; id: number; target: string }>();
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
    if (used.has(path + node)) throw new RangeError(`${target} has two channels`);
    if (hierarchy.needed.has(node)) used.set(path + node, { node, path, id, target });
    else skipped.push({ clip: name, node: hierarchy.names[node], path });
  }

  const { duration = Math.max(curves.duration, 0) } = clip;
  const channels = Array.from(used.values(), ({ node, path, id, target }): Channel => {
    const spline = explaining(target, () => splineOf(curves, id, duration));
    return { node, path, spline, moves: REST[path].some((_, i) => !isConstant(spline, i)) };
  });
  return { name, duration, channels, skipped };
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
