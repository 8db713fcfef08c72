// The demo's fountain against the same fountain in three.quarks.
import { Scene } from 'three';
import { ConstantValue, IntervalValue, ParticleSystem } from 'three.quarks';
import { Fountain } from '../../packages/demo/src/fountain/fountain.ts';
import * as settings from '../../packages/demo/src/fountain/settings.ts';
import { checkSame, count } from '../support.js';

const { BOUNCE, DRAG, GRAVITY, JETS, LAUNCH_SPEED, LIFE, NOD, SPIN, SPRAY, SWIRL, TILT } = settings;

const POPULATION = 100_000;
const DT = 1 / 60;

/** An emitter shape, as three.quarks lets users write them. */
class Jets {
  type = 'jets';
  turn = 0;

  update(_, dt) {
    this.turn += SPIN * dt;
  }

  initialize({ position, velocity }) {
    const jet = (Math.floor(Math.random() * JETS) * 2 * Math.PI) / JETS;
    const headStart = Math.random() * DT;
    const turned = this.turn - headStart * SPIN;
    const heading = jet + turned;
    const tilt = Math.sin(3 * jet + 2 * turned) * NOD + TILT;
    const stray = Math.random();
    const spray = stray * stray * 2 * SPRAY;
    velocity.x = (Math.cos(heading) * tilt + (Math.random() - 0.5) * spray) * LAUNCH_SPEED;
    velocity.z = (Math.sin(heading) * tilt + (Math.random() - 0.5) * spray) * LAUNCH_SPEED;
    velocity.y = (Math.cos(tilt) + (Math.random() - 0.5) * spray) * LAUNCH_SPEED;
    position.copy(velocity).multiplyScalar(headStart);
  }
}

/** All forces and the floor in one behaviour. Each of its own (ApplyForce, ApplyCollision) would be a pass more. */
class Forces {
  type = 'forces';

  initialize() {}
  frameUpdate() {}
  reset() {}

  update({ position, velocity }, dt) {
    const { x, y, z } = position;
    const swirl = (SWIRL * dt) / (x * x + z * z + 1);
    const kept = 1 - DRAG * dt;
    const vy = (velocity.y - GRAVITY * dt) * kept;
    velocity.x = (velocity.x + z * swirl) * kept;
    velocity.z = (velocity.z - x * swirl) * kept;
    velocity.y = y + vy * dt < 0 ? vy * -BOUNCE : vy;
  }
}

/** It has no BatchedRenderer, whose update would also fill vertex buffers: only the simulation is timed. */
function quarksFountain({ shortest, longest }) {
  const system = new ParticleSystem({
    startLife: shortest === longest ? new ConstantValue(longest) : new IntervalValue(shortest, longest),
    emissionOverTime: new ConstantValue(POPULATION / ((shortest + longest) / 2)),
    shape: new Jets(),
    behaviors: [new Forces()],
  });
  new Scene().add(system.emitter);
  return system;
}

const FIELDS = {
  x: (p) => p.position.x,
  y: (p) => p.position.y,
  z: (p) => p.position.z,
  vx: (p) => p.velocity.x,
  vy: (p) => p.velocity.y,
  vz: (p) => p.velocity.z,
  age: (p) => p.age / p.life,
};

/** The two keep their particles in different orders, so each field is compared sorted. */
function sortedFields(particles, system) {
  const live = system.particles.slice(0, system.particleNum);
  return Object.entries(FIELDS).map(([name, read]) => [
    name,
    particles.columns[name].slice().sort(),
    Float64Array.from(live, read).sort(),
  ]);
}

/** Births are random, so the running fountains can only be alike: as many particles, with the same quartiles. */
function checkAlike(particles, system) {
  checkSame('population', [particles.length, system.particleNum], [POPULATION, POPULATION], 0.01);
  const quartiles = (values) => [0.25, 0.5, 0.75].map((share) => values[Math.floor(share * values.length)]);
  for (const [name, ours, theirs] of sortedFields(particles, system)) {
    checkSame(`quartiles of ${name}`, quartiles(ours), quartiles(theirs), 0.15);
  }
}

/** From the same particles and with no births, one step gives the same particles. */
function checkStep(running) {
  const fountain = new Fountain(0);
  const particles = fountain.publish();
  particles.extend(running);
  // Rounding alone would decide the fate of a particle that is this close to the floor or to its end.
  const clear = (value) => Math.abs(value) > 1e-4;
  const nextY = (p) => p.y + (p.vy - GRAVITY * DT) * (1 - DRAG * DT) * DT;
  particles.retain((p) => clear(p.age + p.pace * DT - 1) && clear(nextY(p)));

  const system = quarksFountain(LIFE);
  system.emissionState.waitEmiting = particles.length;
  system.update(0);
  particles.forEach((p, i) => {
    const twin = Object.assign(system.particles[i], { age: p.age / p.pace, life: 1 / p.pace });
    twin.position.set(p.x, p.y, p.z);
    twin.velocity.set(p.vx, p.vy, p.vz);
  });
  fountain.step(DT);
  system.update(DT);
  for (const [name, ours, theirs] of sortedFields(particles, system)) checkSame(name, ours, theirs, 1e-5);
}

function fountainCase(lifetimes, life) {
  return {
    name: `Emit, force, age and expire, ${count(POPULATION)} particles, ${lifetimes}`,
    units: POPULATION,
    targets: { 'three.quarks': 20 },
    turnMs: 100,
    setup() {
      const system = quarksFountain(life);
      const [ours, typed, objects] = ['vectorized', 'typedArrays', 'objects'].map((engine) => {
        const fountain = new Fountain(POPULATION);
        fountain.life = life;
        fountain.use(engine);
        return fountain;
      });
      const contenders = {
        'parallel-vec': () => ours.step(DT),
        'three.quarks': () => system.update(DT),
        'typed arrays': () => typed.step(DT),
        'array of objects': () => objects.step(DT),
      };
      // Until births and deaths are in balance.
      for (const step of Object.values(contenders)) for (let time = 0; time < life.longest; time += DT) step();
      return {
        contenders,
        check() {
          for (const fountain of [ours, typed, objects]) checkAlike(fountain.publish(), system);
          checkStep(ours.publish());
        },
      };
    },
  };
}

export default [
  // The best case of three.quarks: particles expire in turn, so its objects stay in the order of memory. The lifetime
  // is no whole number of steps, which keeps rounding from deciding when it ends.
  fountainCase('equal lifetimes', { shortest: 4.51, longest: 4.51 }),
  fountainCase('mixed lifetimes', LIFE),
];
