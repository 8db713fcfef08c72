// What a drop is, how it moves, and how it trades its velocity with the grid. This is the FLIP method.
import { f32, i32, type ParallelVec, type Row } from 'parallel-vec';
import { clamp, random } from 'parallel-vec/math';
import { column, table, vectorize, writable } from 'parallel-vec/vectorize';
import { sums } from './cells.ts';
import { FLIP, GRAVITY, GRIP, MARGIN } from './settings.ts';

const motion = { x: f32, y: f32, vx: f32, vy: f32 };

/** `dye` is only drawn. It shows how the water mixes. */
export const drop = { ...motion, dye: f32 };

export type Drops = ParallelVec<typeof drop>;
export type Motion = Row<typeof motion>;

const frame = { ticks: f32, width: i32, height: i32, paddle: { ...motion, radius: f32 } };

/** What one step needs to know. */
export type Frame = Row<typeof frame>;

const strict = { strict: true };

/** Lets a drop fall, and be dragged by the paddle. An ordinary function, which the plain engines call too. */
export function fall(d: Motion, { ticks, width, height, paddle }: Frame): void {
  const dx = d.x - paddle.x;
  const dy = d.y - paddle.y;
  const grip = GRIP * ticks * Math.max(0, 1 - (dx * dx + dy * dy) / (paddle.radius * paddle.radius));
  const vx = d.vx + (paddle.vx - d.vx) * grip;
  const vy = d.vy + (paddle.vy - d.vy) * grip - GRAVITY * ticks;
  const x = d.x + d.vx * ticks;
  const y = d.y + d.vy * ticks;
  d.x = clamp(x, MARGIN, width - MARGIN);
  d.y = clamp(y, MARGIN, height - MARGIN);
  d.vx = d.x === x ? vx : 0;
  d.vy = d.y === y ? vy : 0;
}

export const move = vectorize(motion, frame, fall, strict);

/** The four samples around a point: their indices, and their weights. */
function around(x: number, y: number, width: number): [number[], number[]] {
  const [cx, cy] = [Math.floor(x), Math.floor(y)];
  const [fx, fy] = [x - cx, y - cy];
  const both = fx * fy;
  const i = cy * width + cx;
  return [
    [i, i + 1, i + width, i + width + 1],
    [1 - fx - (fy - both), fx - both, fy - both, both],
  ];
}

/** Adds each drop to the faces around it. Many drops add to one cell, which is what `writable` allows. */
export const deposit = vectorize(
  motion,
  { cells: writable(table(sums)), width: i32 },
  (d, { cells, width }) => {
    const spread = (face: 'sumU' | 'sumV', x: number, y: number, speed: number): void => {
      const [indices, weights] = around(x, y, width);
      indices.forEach((i, k) => {
        const sum = cells.row(i)[face];
        sum[0] += weights[k] * speed;
        sum[1] += weights[k];
      });
    };
    cells.row(Math.floor(d.y) * width + Math.floor(d.x)).wet = 1;
    spread('sumU', d.x, d.y - 0.5, d.vx);
    spread('sumV', d.x - 0.5, d.y, d.vy);
  },
  strict,
);

function sample(field: ArrayLike<number>, x: number, y: number, width: number): number {
  const [indices, weights] = around(x, y, width);
  return indices.reduce((sum, i, k) => sum + weights[k] * field[i], 0);
}

/** Reads each drop's new velocity from the grid. */
export const follow = vectorize(
  motion,
  { u: column(f32), v: column(f32), width: i32 },
  (d, { u, v, width }) => {
    d.vx = FLIP * d.vx + sample(u, d.x, d.y - 0.5, width);
    d.vy = FLIP * d.vy + sample(v, d.x - 0.5, d.y, width);
  },
  strict,
);

/** Stacks the drops against the left wall, at rest, with `across` in each line. */
export const pour = vectorize(
  drop,
  { across: i32, count: i32 },
  (d, { across, count }, index) => {
    d.x = MARGIN + (index % across) / 2 + 0.4 * random(index, 0);
    d.y = MARGIN + Math.floor(index / across) / 2 + 0.4 * random(index, 1);
    d.vx = d.vy = 0;
    d.dye = index / count;
  },
  strict,
);
