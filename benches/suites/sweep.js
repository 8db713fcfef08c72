// The particle step from the smallest cache to main memory.
import { particleWorld } from '../particles.js';
import { count } from '../support.js';

/** Beyond this an array of objects takes gigabytes. */
const MOST_OBJECTS = 2 ** 22;

export default Array.from({ length: 11 }, (_, k) => 16 * 4 ** k).map((rows) => ({
  name: `${count(rows)} rows`,
  units: rows,
  setup() {
    // A small world takes so many steps that it would settle on the floor, where the loops mispredict their branch.
    const world = particleWorld(rows, rows <= MOST_OBJECTS, rows < 16_384 ? 1e-6 : 1 / 60);
    // Like the step, it reads and writes each byte once.
    const bytes = new Uint8Array(28 * rows + 64).fill(1);
    return { ...world, contenders: { ...world.contenders, copyWithin: () => bytes.copyWithin(0, 64) } };
  },
}));
