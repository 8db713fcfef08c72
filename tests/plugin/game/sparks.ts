import { f32 } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { Color, MathUtils } from 'three';
import { CONFIG, easeOut, Spark } from './shared.ts';

export const launch = vectorize(Spark, {}, (s) => {
  s.vel.x = MathUtils.randFloatSpread(6);
  s.vel.y = MathUtils.randFloat(2, 6);
  s.vel.z = MathUtils.randFloatSpread(6);
  s.life = MathUtils.randFloat(0.3, 0.8);
});

export const fall = vectorize(Spark, { dt: f32 }, (s, { dt }) => {
  s.vel.y -= CONFIG.gravity * dt;
  s.pos.x += s.vel.x * dt;
  s.pos.y += s.vel.y * dt;
  s.pos.z += s.vel.z * dt;
  s.age += dt;
  s.size = MathUtils.lerp(1, 0, easeOut(s.age / s.life));
});

const HOT = new Color('yellow'),
  COLD = new Color('darkred'),
  _c = new Color();
export const cool = vectorize(Spark, {}, (s) => {
  _c.lerpColors(HOT, COLD, s.age / s.life).toArray(s.color);
});
