// Bodies as a three.js developer would write them first, with no `uses`.
import { f32 } from 'parallel-vec';
import { nearby, vectorize } from 'parallel-vec/vectorize';
import * as THREE from 'three';
import { MathUtils, Mesh, Object3D, Sphere, Vector3 } from 'three';
import { CONFIG, Enemy, STATS, State, turnTowards, V3 } from './shared.ts';

const _dir = new Vector3();
export const seek = vectorize(Enemy, { player: V3, dt: f32 }, (e, { player, dt }) => {
  _dir.subVectors(player, e.pos).setY(0).normalize().multiplyScalar(CONFIG.enemy.speed);
  e.vel.x += (_dir.x - e.vel.x) * 4 * dt;
  e.vel.z += (_dir.z - e.vel.z) * 4 * dt;
});

export const separate = vectorize(Enemy, { others: nearby(Enemy), dt: f32 }, (e, { others, dt }) => {
  const push = new Vector3();
  for (const o of others.within(CONFIG.enemy.radius * 2, e.pos.x, e.pos.z)) {
    const away = new Vector3().subVectors(e.pos, o.pos);
    const d = away.length();
    if (d > 0) push.addScaledVector(away, 1 / (d * d));
  }
  e.vel.x += push.x * dt;
  e.vel.z += push.z * dt;
});

export const move = vectorize(Enemy, { dt: f32 }, (e, { dt }) => {
  e.pos.x = MathUtils.clamp(e.pos.x + e.vel.x * dt, -CONFIG.arena, CONFIG.arena);
  e.pos.z = MathUtils.clamp(e.pos.z + e.vel.z * dt, -CONFIG.arena, CONFIG.arena);
});

export const flash = vectorize(Enemy, { dt: f32 }, (e, { dt }) => {
  e.flash = MathUtils.damp(e.flash, 0, 10, dt);
});

export const face = vectorize(Enemy, { dt: f32 }, (e, { dt }) => {
  e.heading = turnTowards(e.heading, Math.atan2(e.vel.x, e.vel.z), CONFIG.enemy.turn * dt);
});

export const think = vectorize(Enemy, { player: V3, dt: f32 }, (e, { player, dt }) => {
  const near = Math.hypot(player.x - e.pos.x, player.z - e.pos.z) < CONFIG.enemy.reach;
  e.timer += dt;
  switch (e.state) {
    case State.Walk:
      if (near) {
        e.state = State.Attack;
        e.timer = 0;
      }
      break;
    case State.Attack:
      if (!near && e.timer > 1) e.state = State.Walk;
      break;
  }
  if (e.hp <= 0 && e.state !== State.Dying) {
    e.state = State.Dying;
    e.timer = 0;
  }
});

export const limitSpeed = vectorize(Enemy, {}, (e) => {
  const { speed } = STATS[e.kind];
  const v = Math.hypot(e.vel.x, e.vel.z);
  if (v > speed) {
    e.vel.x *= speed / v;
    e.vel.z *= speed / v;
  }
});

export const die = vectorize(
  Enemy,
  {},
  (e) => {
    if (e.hp > 0 || e.state === State.Dying) return 0;
    e.state = State.Dying;
    return STATS[e.kind].score;
  },
  { reduce: 'sum' },
);

const dummy = new Object3D();
export const place = vectorize(Enemy, {}, (e) => {
  dummy.position.copy(e.pos);
  dummy.rotation.y = e.heading;
  dummy.updateMatrix();
  dummy.matrix.toArray(e.matrix);
});

class Horde {
  drag = 2;
  slow = vectorize(Enemy, { dt: f32 }, (e, { dt }) => {
    e.vel.x *= 1 - this.drag * dt;
    e.vel.z *= 1 - this.drag * dt;
  });
}
export const { slow } = new Horde();

function makeBlast(centre: Vector3, radius: number, damage: number) {
  return vectorize(Enemy, {}, (e) => {
    const d = Math.hypot(e.pos.x - centre.x, e.pos.z - centre.z);
    if (d < radius) e.hp -= damage * (1 - d / radius);
  });
}
export const nearBlast = makeBlast(new Vector3(1, 0, 1), 5, 50);
export const farBlast = makeBlast(new Vector3(-4, 0, 2), 3, 20);

const player = new Mesh();
export const bite = vectorize(
  Enemy,
  {},
  (e) => (player.position.distanceTo(e.pos) < CONFIG.enemy.reach ? CONFIG.enemy.damage : 0),
  { reduce: 'sum' },
);

export const stays = vectorize(Enemy, {}, (e) => e.state !== State.Dying || e.timer < 2);

export const spin = vectorize(Enemy, { dt: f32 }, (e, { dt }) => {
  e.heading += THREE.MathUtils.degToRad(90) * dt;
});

const pillars = [new Sphere(new Vector3(5, 0, 5), 2), new Sphere(new Vector3(-3, 0, 2), 3)];
export const avoid = vectorize(Enemy, {}, (e) => {
  for (const { center, radius } of pillars) {
    const dx = e.pos.x - center.x,
      dz = e.pos.z - center.z,
      d = Math.hypot(dx, dz);
    if (d < radius) {
      e.pos.x = center.x + (dx / d) * radius;
      e.pos.z = center.z + (dz / d) * radius;
    }
  }
});
