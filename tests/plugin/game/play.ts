import { Grid, Heap, ParallelVec } from 'parallel-vec';
import { fly, home } from './bullets.ts';
import {
  avoid,
  bite,
  die,
  face,
  farBlast,
  flash,
  limitSpeed,
  move,
  nearBlast,
  place,
  seek,
  separate,
  slow,
  spin,
  stays,
  think,
} from './enemies.ts';
import { Bullet, Enemy, Spark } from './shared.ts';
import { cool, fall, launch } from './sparks.ts';

const ROWS = 23;

/** The same rows each time. */
function rowsOf(schema, heap) {
  let seed = 1;
  const next = (low, high) => {
    seed = (seed * 16807) % 2147483647;
    return low + ((high - low) * seed) / 2147483647;
  };
  const point = (size) => ({ x: next(-size, size), y: next(0, 1), z: next(-size, size) });
  const row = (_, k) => {
    const all = {
      ...{
        pos: point(5),
        vel: point(4),
        heading: next(-3, 3),
        hp: next(-20, 60),
        timer: next(0, 3),
        flash: next(0, 1),
      },
      ...{ state: k % 3, kind: (k >> 1) % 3, matrix: new Array(16).fill(0), target: 0 },
      ...{ age: next(0, 1), life: next(1, 2), size: k % 2, color: [0, 0, 0] },
    };
    return Object.fromEntries(Object.keys(schema).map((key) => [key, all[key]]));
  };
  return ParallelVec.from(schema, Array.from({ length: ROWS }, row), { heap });
}

/** Runs each body once on fresh rows. On the back end 'js', the functions themselves run. */
export async function play(backend = 'simd') {
  const { blow, pull, setGain, turn } = await import('./springs.js');
  const heap = backend === 'js' ? new Heap({ backend }) : Heap.default;
  const others = new Grid(rowsOf(Enemy, heap), {
    position: [
      ['pos', 'x'],
      ['pos', 'z'],
    ],
    cellSize: 2,
  });
  others.update();
  const uniforms = { dt: 0.125, player: { x: 1, y: 0, z: -1 }, others };
  const groups = [
    [
      Enemy,
      {
        seek,
        separate,
        move,
        flash,
        face,
        think,
        limitSpeed,
        die,
        place,
        slow,
        nearBlast,
        farBlast,
        bite,
        stays,
        spin,
        avoid,
      },
    ],
    [Bullet, { fly, home }],
    [Spark, { launch, fall, cool, pull, blow, turn }],
  ];
  const [reasons, results] = [{}, {}];
  setGain(1.5);
  for (const [schema, steps] of groups) {
    for (const [name, step] of Object.entries(steps)) {
      const rows = rowsOf(schema, heap);
      const result = step === stays ? rows.retain(stays) : step(rows, uniforms);
      if (step.backend !== backend) reasons[name] = step.reason;
      const isInRange = ({ vel, life }) =>
        Math.abs(vel.x) <= 3 && vel.y >= 2 && vel.y <= 6 && life > 0.29 && life < 0.81;
      results[name] = step === launch ? rows.toArray().every(isInRange) : [result, rows.toArray()];
    }
  }
  // Each host hands this on as JSON, which has no -0.
  return JSON.parse(JSON.stringify({ reasons, results }));
}
