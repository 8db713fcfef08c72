// A pool of bullets. Watchers refer to them by id: an id follows its bullet as rows move, and goes dead with it.
import { f32, type Heap, ParallelVec } from 'parallel-vec';
import { type BodyRow, vectorize } from 'parallel-vec/vectorize';

const [DT, ARENA, WATCHERS] = [1 / 64, 100, 2000];
const Bullet = { x: f32, y: f32, vx: f32, vy: f32, life: f32 };

function advance(b: BodyRow<typeof Bullet>): void {
  b.x += b.vx * DT;
  b.y += b.vy * DT;
  b.life -= DT;
}
const options = { uses: () => [DT, ARENA] };
const fly = vectorize(Bullet, {}, advance, options);
const isAlive = vectorize(Bullet, {}, (b) => b.life > 0 && Math.abs(b.x) <= ARENA && Math.abs(b.y) <= ARENA, options);

export function createBullets(birthsPerFrame = 500, heap?: Heap) {
  const bullets = new ParallelVec(Bullet, { ids: true, heap });
  const watched = new Float64Array(WATCHERS);
  let [seed, frame, births, seen] = [1, 0, 0, 0];
  function random(): number {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (seed >>> 22) / 1024;
  }
  function spawn(): void {
    for (let k = 0; k < birthsPerFrame; k++) {
      bullets.push({ x: 0, y: 0, vx: random() * 128 - 64, vy: random() * 128 - 64, life: 1 + random() * 1.5 });
      if (births++ % 32 === 0) watched[(births >> 5) % WATCHERS] = bullets.idOf(bullets.length - 1);
    }
  }
  // Each watcher reads its bullet every frame, and now and then destroys it.
  function watch(): void {
    const { x } = bullets.columns;
    let sum = 0;
    for (let w = 0; w < WATCHERS; w++) {
      const i = bullets.indexOf(watched[w]);
      if (i < 0) continue;
      sum += x[i];
      if ((w + frame) % 128 === 0) bullets.swapRemove(i);
    }
    seen += sum;
    frame++;
  }
  const phases = { spawn, move: () => fly(bullets), expire: () => bullets.swapRetain(isAlive), watch };
  return { phases, state: () => ({ length: bullets.length, seen }) };
}
