// XPBD cloth, hung by one edge, that swings against a ball. Each link moves both its ends, through a `writable` table.
import { array, f32, type Heap, ParallelVec, u32 } from 'parallel-vec';
import { type BodyRow, type BodyUniforms, table, vectorize, writable } from 'parallel-vec/vectorize';
import { DAMPING, DT, GRAVITY, SUBSTEPS, weaveLinks, weavePoints } from './weave.ts';

const BALL = { x: 0.5, y: 0.45, z: 0.05, radius: 0.2 };
// A link reads a point's x, y, z and inverse mass together, so they lie side by side, and move as one vector.
const Point = { pos: array(f32, 4), prev: array(f32, 4) };
const Link = { a: u32, b: u32, rest: f32, alpha: f32 };
const Ends = { points: writable(table({ pos: Point.pos })) };

/** The velocity is (pos - prev) / DT, so it needs no field of its own. */
function swing(p: BodyRow<typeof Point>): void {
  const [ox, oy, oz, weight] = p.pos;
  if (weight === 0) return;
  let x = ox + (ox - p.prev[0]) * DAMPING;
  let y = oy + (oy - p.prev[1]) * DAMPING - GRAVITY * DT * DT;
  let z = oz + (oz - p.prev[2]) * DAMPING;
  const [dx, dy, dz] = [x - BALL.x, y - BALL.y, z - BALL.z];
  const square = dx * dx + dy * dy + dz * dz;
  if (square < BALL.radius ** 2) {
    const out = BALL.radius / Math.sqrt(square + 1e-12);
    [x, y, z] = [BALL.x + dx * out, BALL.y + dy * out, BALL.z + dz * out];
  }
  p.prev = [ox, oy, oz, weight];
  p.pos = [x, y, z, weight];
}

function pull(link: BodyRow<typeof Link>, { points }: BodyUniforms<typeof Ends>): void {
  const [a, b] = [points.row(link.a).pos, points.row(link.b).pos];
  const offset = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const length = Math.sqrt(offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2);
  const share = (length - link.rest) / (length * (a[3] + b[3] + link.alpha) + 1e-12);
  const [towardsB, towardsA] = [share * a[3], share * b[3]];
  for (let k = 0; k < 3; k++) a[k] += offset[k] * towardsB;
  for (let k = 0; k < 3; k++) b[k] -= offset[k] * towardsA;
}

const integrate = vectorize(Point, {}, swing, { uses: () => [BALL, DAMPING, DT, GRAVITY], strict: true });
const solve = vectorize(Link, Ends, pull, { strict: true });

export function createCloth(size = 112, heap?: Heap) {
  const links = ParallelVec.from(Link, weaveLinks(size), { heap });
  const points = ParallelVec.from(
    Point,
    weavePoints(size).map((pos) => ({ pos, prev: pos })),
    { heap },
  );
  const phases = {
    substeps() {
      for (let s = 0; s < SUBSTEPS; s++) {
        integrate(points);
        solve(links, { points });
      }
    },
  };
  return { phases, state: () => ({ pos: points.columns.pos }) };
}
