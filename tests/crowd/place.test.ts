import { array, f32, f64, i64, ParallelVec, u8, u32, zip } from 'parallel-vec';
import { Crowd } from 'parallel-vec/crowd';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { backends, backendThatRan, randomSource } from '../support/backends.ts';
import { distance } from './reference.ts';
import { slider } from './rigs.js';

const Enemy = {
  actor: u32,
  pos: { z: f32, x: f32, y: f32 },
  at: array(f64, 3),
  heading: f64,
  turn: array(f32, 4),
  size: f32,
  body: { stretch: [f32, u8, f64], id: f64 },
  tint: array(f32, 3),
};

const UP = new Vector3(0, 1, 0);

function enemyOf(id, random) {
  const numbers = (length) => Array.from({ length }, () => 4 * random() - 2);
  const [x, y, z] = numbers(3);
  const heading = (random() - 0.5) * 10 ** (8 * random());
  const body = { stretch: [1 + random(), 2, 0.5], id };
  return {
    actor: id,
    pos: { x, y, z },
    at: numbers(3),
    heading,
    turn: numbers(4),
    size: 1 + random(),
    body,
    tint: numbers(3),
  };
}

const matrixOf = (position, turn = new Quaternion(), scale = [1, 1, 1]) =>
  new Matrix4().compose(new Vector3(...position), turn, new Vector3(...scale)).elements;

/** What `place` is given, and what three.js makes of the same row. */
const WAYS = [
  [{ id: 'actor', position: 'at' }, ({ at }) => matrixOf(at)],
  [
    { id: 'actor', position: 'pos', yaw: 'heading', scale: 'size', color: 'tint' },
    ({ pos, heading, size }) =>
      matrixOf([pos.x, pos.y, pos.z], new Quaternion().setFromAxisAngle(UP, heading), [size, size, size]),
  ],
  [
    {
      id: ['body', 'id'],
      position: [['pos', 'z'], 'size', ['pos', 'x']],
      rotation: 'turn',
      scale: ['body', 'stretch'],
      color: 'at',
    },
    ({ pos, size, turn, body }) => matrixOf([pos.z, size, pos.x], new Quaternion(...turn).normalize(), body.stretch),
  ],
];

describe.each(backends)('on $backend', ({ backend, heap }) => {
  test.each(WAYS)('place writes what three.js composes, for those named and no others: %j', (fields, expected) => {
    const random = randomSource(3);
    const crowd = new Crowd(slider, { heap });
    const model = new Map();
    // Around a multiple of four, at the capacity, and with more rows than the crowd has room for.
    for (const rows of [0, 1, 3, 4, 5, 16, 45, 200]) {
      for (let i = 0; i < 7; i++) model.set(crowd.add(), { placement: matrixOf([0, 0, 0]), color: [1, 1, 1] });
      const pick = () => [...model.keys()][Math.floor(random() * model.size)];
      for (let i = 0; i < 3; i++) {
        const id = pick();
        crowd.remove(id);
        model.delete(id);
      }
      const enemies = ParallelVec.from(
        Enemy,
        Array.from({ length: rows }, () => enemyOf(pick(), random)),
      );
      expect(backendThatRan(() => crowd.place(enemies, fields))).toBe(rows > 0 ? backend : 'js');
      for (const row of enemies) {
        model.set(row.actor, { placement: expected(row), color: row[fields.color] ?? [1, 1, 1] });
      }
      for (const [id, { placement, color }] of model) {
        expect(distance(crowd.get(id).placement, placement)).toBeLessThan(2e-6);
        expect(crowd.get(id).color).toEqual(Array.from(color, Math.fround));
      }
    }
  });

  test('place reads slices, views and zips, and fields that change between calls', () => {
    const crowd = new Crowd(slider, { heap });
    const rows = [1, 2, 3].map((x) => ({ id: crowd.add({ color: [x, 0, 0] }), x, y: 10 * x }));
    const vec = ParallelVec.from({ id: f64, x: f32, y: f32 }, rows);
    const xs = () => [12, 28, 44].map((at) => crowd.columns.placement[at]);
    const fields = { id: 'id', position: ['x', 'x', 'x'] };
    crowd.place(vec.range(1, 3), fields);
    expect(xs()).toEqual([0, 2, 3]);
    fields.position[0] = 'y';
    crowd.place(vec.range(1, 2), fields);
    expect(xs()).toEqual([0, 20, 3]);
    crowd.place(zip([vec, vec]), {
      id: [0, 'id'],
      position: [
        [1, 'y'],
        [1, 'y'],
        [1, 'y'],
      ],
    });
    expect(xs()).toEqual([10, 20, 30]);
    crowd.remove(rows[0].id);
    crowd.add();
    expect([...crowd.columns.color]).toEqual([3, 0, 0, 2, 0, 0, 1, 1, 1]);
  });

  const fields = { id: 'actor', position: 'pos', yaw: 'heading', scale: 'size', color: 'tint' };

  test.each([
    [{ actor: 99 }, fields, 'the crowd has no character with the id 99'],
    [{ pos: { x: 0, y: Number.NaN, z: 0 } }, fields, 'character 1: field "pos.y" must be finite, got NaN'],
    [{ heading: Infinity }, fields, 'field "heading" must be finite, got Infinity'],
    [{ heading: 1e300 }, fields, 'field "heading" must fit in an f32'],
    [{ tint: [0, 0, -Infinity] }, fields, 'field "tint" must be finite, got -Infinity'],
    [{ body: { stretch: [1, 1, 1], id: 1.5 } }, { ...fields, id: ['body', 'id'] }, 'with the id 1.5'],
    [{}, { ...fields, position: 'poss' }, 'place: position: there is no field "poss"'],
    [{}, { ...fields, position: 'turn' }, 'place: position needs 3 numbers a row, but "turn" has 4'],
    [{}, { ...fields, color: ['body', 'stretch'] }, 'field "body.stretch.1" is u8, and must be f32 or f64'],
    [{}, { ...fields, rotation: 'turn' }, 'place takes yaw or rotation, and got both'],
    [{}, { id: 'actor' }, 'place needs the field position'],
    [{}, { ...fields, size: 'size' }, 'place: unknown option "size"'],
  ])('a bad row or field is named, and nobody moves: %$', (changes, given, message) => {
    for (const length of [5, 40]) {
      const crowd = new Crowd(slider, { heap });
      const id = crowd.add();
      const before = crowd.get(id);
      const good = enemyOf(id, randomSource(1));
      const enemies = ParallelVec.from(Enemy, [...Array(length - 1).fill(good), { ...good, ...changes }]);
      expect(() => crowd.place(enemies, given)).toThrow(message);
      expect(crowd.get(id)).toEqual(before);
      crowd.place(enemies.range(0, 1), fields);
      expect(crowd.get(id).placement[12]).toBe(Math.fround(good.pos.x));
    }
  });

  test.each([
    ['placement', 16 + 12, 'placement[12]'],
    ['color', 5, 'color[2]'],
  ])('NaN in the column %s stops update and advance before anything moves', (column, at, name) => {
    const crowd = new Crowd(slider, { heap });
    const [first, second] = [crowd.add({ clip: 'x' }), crowd.add()];
    crowd.columns[column][at] = Number.NaN;
    for (const step of ['update', 'advance']) {
      expect(() => crowd[step](1)).toThrow(`${step}: character ${second}: ${name} must be finite, got NaN`);
    }
    expect(crowd.get(first).time).toBe(0);
  });
});

test('place refuses what is no vector, and ids of 64 bits', () => {
  const crowd = new Crowd(slider);
  expect(() => crowd.place([], {})).toThrow('place needs a vector, slice, view or zip');
  const vec = new ParallelVec({ id: i64, at: array(f32, 3) });
  expect(() => crowd.place(vec, { id: 'id', position: 'at' })).toThrow('place: id: field "id" is i64');
});
