// Draws an example's state in a terminal.

const [COLUMNS, LINES] = [72, 20];
const SHADES = ' .:-=+*#%@';

/** The x and y of each point, and how much it shows. It is `undefined` for a state that has no places in it. */
function pointsOf({ x, y, vertices, smoke, width }) {
  if (smoke) return Array.from(smoke, (density, i) => [i % width, Math.floor(i / width), density]);
  if (vertices) return Array.from({ length: vertices.length / 8 }, (_, i) => [vertices[8 * i], vertices[8 * i + 1], 1]);
  return x && y && Array.from(x, (value, i) => [value, y[i], 1]);
}

/** A function from a point to its cell along one axis. */
function scaleOf(points, axis, cells) {
  const low = points.reduce((least, point) => Math.min(least, point[axis]), Infinity);
  const high = points.reduce((most, point) => Math.max(most, point[axis]), low);
  return (point) => Math.min(Math.floor((cells * (point[axis] - low)) / (high - low || 1)), cells - 1);
}

export function pictureOf(state) {
  const points = pointsOf(state);
  if (!points) return '';
  const [columnOf, lineOf] = [scaleOf(points, 0, COLUMNS), scaleOf(points, 1, LINES)];
  const lines = Array.from({ length: LINES }, () => new Array(COLUMNS).fill(0));
  for (const point of points) lines[LINES - 1 - lineOf(point)][columnOf(point)] += point[2];
  const most = Math.max(...lines.flat()) || 1;
  const shade = (weight) => SHADES[Math.round(Math.sqrt(weight / most) * (SHADES.length - 1))];
  return lines.map((weights) => `${weights.map(shade).join('')}\n`).join('');
}
