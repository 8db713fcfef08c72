// A pool of bullets. Watchers refer to them by id: an id follows its bullet as rows move, and goes dead with it.
import { f32, kernel, ParallelVec } from 'parallel-vec';

const DT = 1 / 64;
const ARENA = 100;
const Bullet = { x: f32, y: f32, vx: f32, vy: f32, life: f32 };

const fly = kernel(Bullet, {}, (b) => {
  b.x = b.x.add(b.vx.mul(DT));
  b.y = b.y.add(b.vy.mul(DT));
  b.life = b.life.sub(DT);
});
const isAlive = kernel(Bullet, {}, (b) => b.life.gt(0).and(b.x.abs().le(ARENA)).and(b.y.abs().le(ARENA)));

export function createBullets(birthsPerFrame = 500, watchers = 2000) {
  const bullets = new ParallelVec(Bullet, { ids: true });
  const watched = new Float64Array(watchers);
  let [seed, frame, births, seen] = [1, 0, 0, 0];
  function random() {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (seed >>> 22) / 1024;
  }
  function spawn() {
    for (let k = 0; k < birthsPerFrame; k++) {
      bullets.push({ x: 0, y: 0, vx: random() * 128 - 64, vy: random() * 128 - 64, life: 1 + random() * 1.5 });
      if (births++ % 32 === 0) watched[(births >> 5) % watchers] = bullets.idOf(bullets.length - 1);
    }
  }
  // Each watcher reads its bullet every frame, and now and then destroys it.
  function watch() {
    const { x } = bullets.columns;
    let sum = 0;
    for (let w = 0; w < watchers; w++) {
      const i = bullets.indexOf(watched[w]);
      if (i < 0) continue;
      sum += x[i];
      if ((w + frame) % 128 === 0) bullets.swapRemove(i);
    }
    seen += sum;
    frame++;
  }
  const phases = { spawn, move: () => fly(bullets), expire: () => bullets.swapRetain(isAlive), watch };
  const step = () => {
    for (const phase of Object.values(phases)) phase();
  };
  return { phases, step, state: () => ({ length: bullets.length, seen }) };
}
