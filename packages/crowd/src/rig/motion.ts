// How far the clips move each node, from which a crowd's bounds follow.
import type { ReadClip } from './clips.ts';
import type { Hierarchy } from './hierarchy.ts';
import { firstFrameOf, normalized, type Point } from './spline.ts';

/** The least and the greatest x, y and z. */
export interface Range {
  readonly low: number[];
  readonly high: number[];
}

export interface Travel {
  /** All values of the rest pose and the clips, and so of their blends. */
  readonly values: Range;
  /** All differences from a clip's first frame. */
  readonly differences: Range;
}

export interface Motion {
  readonly translation: Travel;
  readonly scale: Travel;
  /** Whether any clip gives another rotation than the rest pose. */
  turns: boolean;
}

const ORIGIN: Point = [0, 0, 0];

const rangeAt = (point: Point): Range => ({ low: [...point], high: [...point] });

const travelFrom = (rest: Point): Travel => ({ values: rangeAt(rest), differences: rangeAt(ORIGIN) });

/** A Bézier curve stays within the box around its control points. */
function widen({ low, high }: Range, points: readonly Point[], origin: Point): void {
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], point[axis] - origin[axis]);
      high[axis] = Math.max(high[axis], point[axis] - origin[axis]);
    }
  }
}

function isSameTurn(a: Point, b: Point): boolean {
  const [first, second] = [normalized(a), normalized(b)];
  return [1, -1].some((sign) => first.every((value, i) => Math.abs(value - sign * second[i]) < 1e-6));
}

export function motionsOf({ rests }: Hierarchy, clips: readonly ReadClip[]): Motion[] {
  const motions = rests.map(
    ({ translation, scale }): Motion => ({
      translation: travelFrom(translation),
      scale: travelFrom(scale),
      turns: false,
    }),
  );
  for (const { node, path, spline, moves } of clips.flatMap(({ channels }) => channels)) {
    const motion = motions[node];
    if (path === 'rotation') motion.turns ||= moves || !isSameTurn(spline.points[0], rests[node].rotation);
    else {
      widen(motion[path].values, moves ? spline.points : [spline.points[0]], ORIGIN);
      if (moves) widen(motion[path].differences, spline.points, firstFrameOf(spline));
    }
  }
  return motions;
}
