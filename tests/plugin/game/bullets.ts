import { f32 } from 'parallel-vec';
import { nearby, vectorize } from 'parallel-vec/vectorize';
import { Bullet, Enemy, State } from './shared.ts';

export const fly = vectorize(Bullet, { dt: f32 }, (b, { dt }) => {
  b.pos.x += b.vel.x * dt;
  b.pos.z += b.vel.z * dt;
  b.life -= dt;
});

export const home = vectorize(Bullet, { others: nearby(Enemy) }, (b, { others }) => {
  const target = others.within(4, b.pos.x, b.pos.z).find((e) => e.state !== State.Dying);
  if (target) {
    b.vel.x += target.pos.x - b.pos.x;
    b.vel.z += target.pos.z - b.pos.z;
  }
});
