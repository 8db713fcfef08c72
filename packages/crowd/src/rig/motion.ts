// How far the clips move each node, from which a crowd's bounds follow. A Bézier curve stays within its control points.
import type { ReadClip } from './clips.ts';
import type { Hierarchy } from './hierarchy.ts';
import { firstFrameOf, normalized, type Point } from './spline.ts';

/** The least and the greatest x, y and z. */
export interface Range {
  readonly low: number[];
  readonly high: number[];
}

/** What the clips do to one node. */
export interface Motion {
  /** Whether any clip gives another rotation than the rest pose. */
  turns: boolean;
  /** The scales of the rest pose and of all clips, and so of their blends. */
  readonly scales: Range;
  /** Their differences from a clip's first frame. */
  readonly growths: Range;
  /** By a clip's index, how far its translation gets from the rest pose's, and from its own first frame. */
  readonly shifts: Map<number, { readonly fromRest: number; readonly fromFirst: number }>;
}

const ORIGIN: Point = [0, 0, 0];

const rangeAt = (point: Point): Range => ({ low: [...point], high: [...point] });

function widen({ low, high }: Range, points: readonly Point[], origin: Point): void {
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], point[axis] - origin[axis]);
      high[axis] = Math.max(high[axis], point[axis] - origin[axis]);
    }
  }
}

function furthest(points: readonly Point[], [x, y, z]: Point): number {
  return Math.sqrt(points.reduce((most, p) => Math.max(most, (p[0] - x) ** 2 + (p[1] - y) ** 2 + (p[2] - z) ** 2), 0));
}

function isSameTurn(a: Point, b: Point): boolean {
  const [first, second] = [normalized(a), normalized(b)];
  return [1, -1].some((sign) => first.every((value, i) => Math.abs(value - sign * second[i]) < 1e-6));
}

export function motionsOf({ rests }: Hierarchy, clips: readonly ReadClip[]): Motion[] {
  const motions = rests.map(
    ({ scale }): Motion => ({ turns: false, scales: rangeAt(scale), growths: rangeAt(ORIGIN), shifts: new Map() }),
  );
  for (const [clip, { channels }] of clips.entries()) {
    for (const { node, path, spline, moves } of channels) {
      const motion = motions[node];
      const rest = rests[node][path];
      const points = moves ? spline.points : [spline.points[0]];
      if (path === 'rotation') motion.turns ||= moves || !isSameTurn(points[0], rest);
      else if (path === 'translation') {
        motion.shifts.set(clip, {
          fromRest: furthest(points, rest),
          fromFirst: furthest(points, firstFrameOf(spline)),
        });
      } else {
        widen(motion.scales, points, ORIGIN);
        widen(motion.growths, points, firstFrameOf(spline));
      }
    }
  }
  return motions;
}
