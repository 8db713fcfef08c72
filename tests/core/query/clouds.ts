// Clouds of points for the grid's tests, and the answer that testing every pair gives.
import { randomSource } from '../../support/backends.ts';

const AXES = ['x', 'y', 'z'];

/** For a cell size of 1: each gives a coordinate from a random source, the axis, the row and a cube's side. */
export const CLOUDS = {
  'evenly spread around the origin': (random, _axis, _row, side) => (random() - 0.5) * side,
  'on the edges and centres of cells': (random, _axis, _row, side) => Math.round((random() - 0.5) * side * 2) / 2,
  'thinly spread': (random, _axis, _row, side) => random() * side * 7,
  'in a bell': (random, _axis, _row, side) => (random() + random() + random() - 1.5) * side,
  flat: (random, axis, _row, side) => (axis === 1 ? 3 : random() * side),
  'on a line along y': (random, axis, _row, side) => (axis === 1 ? random() * side * side : 0),
  'on a diagonal': (_random, _axis, row) => row * 0.3,
  'at one point': () => -2.5,
  'in two clusters a million cells apart': (random, _axis, row, side) => (row % 2) * 1e6 + random() * side,
  'in many clumps': (random, axis, row) => Math.sin((row % 23) * (axis + 1.7)) * 5000 + random() * 2,
  'in clumps that lie close': (random, axis, row, side) => Math.sin((row % 7) * (axis + 1.7)) * side + random() * 0.3,
  'far from the origin': (random, _axis, _row, side) => -3e6 + random() * side,
  'with strays': (random, _axis, _row, side) =>
    random() < 0.03 ? [NaN, 1e30, -1e30, Infinity, -Infinity, 3e38, 1e12][Math.floor(random() * 7)] : random() * side,
  'half parked far away': (random, _axis, row, side) => random() * (row % 2 ? 1e30 : side),
  'where cells start to widen': (random, axis, row) =>
    (row % 2 ? 2 ** 24 : -(2 ** 50)) * (axis ? 0 : 1) + (random() - 0.5) * 40 + (row % 5 ? 0 : 1e4 * row),
  'of every magnitude': (random) => (random() - 0.5) * 10 ** (random() * 70 - 35),
};

export const RADII = [0, 0.3, 0.5, 1, 1, 2.5, 5, 9, 100, 2e6, 1e19, 1e25, 1e200, Infinity, 1e-30, -1, NaN];

/** Columns of `rows` points, about three a cell where they are evenly spread. */
export function cloudOf(name, dimensions, rows, seed = 1) {
  const random = randomSource(seed);
  const side = (rows / 3) ** (1 / dimensions);
  const column = (axis) => Array.from({ length: rows }, (_, row) => CLOUDS[name](random, axis, row, side));
  return Object.fromEntries(AXES.slice(0, dimensions).map((key, axis) => [key, column(axis)]));
}

/** The rows within `radius` of `point`. Each operation's result goes through `round`. */
export function everyPair(columns, radius, point, round = (value) => value) {
  const rows = [];
  for (let row = 0; row < columns[0].length && radius >= 0; row++) {
    let sum = 0;
    for (let axis = 0; axis < columns.length; axis++) {
      const difference = round(round(columns[axis][row]) - round(point[axis]));
      sum = round(sum + round(difference * difference));
    }
    if (sum <= round(round(radius) * round(radius))) rows.push(row);
  }
  return rows;
}
