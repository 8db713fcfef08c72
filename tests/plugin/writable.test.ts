// Other people's maths, classes and scratch objects, on the live rows of a writable table.
import { f32, ParallelVec, u8, u32 } from 'parallel-vec';
import { table, vectorize, writable } from 'parallel-vec/vectorize';
import { Box3, MathUtils, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { randomSource } from '../support/random.js';

const Position = { x: f32, y: f32, z: f32 };
const Point = { pos: Position, hp: f32, hits: u8 };
const Link = { a: u32, b: u32, k: f32, pos: Position };

const [offset, moved] = [new Vector3(), new Vector3()];
const turn = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), 0.3);
const room = new Box3(new Vector3(0, 0, 0), new Vector3(3, 3, 3));

class Spring {
  #stiffness;

  constructor(stiffness) {
    this.#stiffness = stiffness;
  }

  pull(a, b) {
    offset.subVectors(b.pos, a.pos).multiplyScalar(this.#stiffness);
    Object.assign(a.pos, moved.copy(a.pos).add(offset));
    b.pos.x -= offset.x;
    return offset.length();
  }
}

const BODIES = {
  'a scratch vector'(link, { points }) {
    const [a, b] = [points.row(link.a), points.row(link.b)];
    offset.copy(b.pos).sub(a.pos).clampLength(0, link.k).applyQuaternion(turn);
    a.pos.x += offset.x;
    b.pos.z -= offset.z;
  },
  'a class that takes rows'(link, { points }) {
    link.k = new Spring(link.k).pull(points.row(link.a), points.row(link.b));
  },
  'a row as this'(link, { points }) {
    Vector3.prototype.lerp.call(points.row(link.a).pos, points.row(link.b).pos, link.k);
  },
  'a choice of rows, and a push of a scratch vector'(link, { points }) {
    const end = link.k > 0.5 ? points.row(link.a) : points.row(link.b);
    end.hits += 77;
    end.hp = MathUtils.clamp(end.hp - link.k, 0, 9);
    if (room.containsPoint(end.pos)) points.push({ pos: moved.copy(end.pos).negate(), hp: link.k, hits: end.hits });
  },
  'a row that find gives'(link, { points }) {
    const near = points.find(({ hp, pos }) => hp > 9 * link.k && offset.copy(pos).distanceTo(link.pos) < 3);
    if (near) near.hp -= 1;
  },
};

function play(body, debug) {
  const random = randomSource(7);
  const place = () => ({ x: 5 * random(), y: 5 * random(), z: 5 * random() });
  const end = () => Math.floor(23 * random());
  const rows = (schema, length, make) => ParallelVec.from(schema, Array.from({ length }, make));
  const points = rows(Point, 23, () => ({ pos: place(), hp: 9 * random(), hits: end() }));
  const links = rows(Link, 203, () => ({ a: end(), b: end(), k: random(), pos: place() }));
  const step = vectorize(Link, { points: writable(table(Point)) }, body, { precision: 'f64', debug });
  step(links, { points });
  return { backend: step.backend, points: points.toArray(), links: links.toArray() };
}

test.each(Object.entries(BODIES))('%s gives what the function itself does', (_, body) => {
  expect(play(body, false)).toEqual({ ...play(body, true), backend: 'simd' });
});
