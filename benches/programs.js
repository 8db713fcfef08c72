// The whole programs: each example beside its baseline, and what it takes for the two to agree.
import { createBoids } from '../examples/boids.js';
import { createBullets } from '../examples/bullets.js';
import { createEmitter } from '../examples/emitter.js';
import { createFlow } from '../examples/flow.js';
import { createNBody } from '../examples/nbody.js';
import { createSmoke } from '../examples/smoke.js';
import * as boids from './programs/boids.js';
import * as bullets from './programs/bullets.js';
import * as emitter from './programs/emitter.js';
import * as flow from './programs/flow.js';
import * as nbody from './programs/nbody.js';
import * as smoke from './programs/smoke.js';
import { checkSame } from './support.js';

export function step({ phases }, frames = 1) {
  for (let frame = 0; frame < frames; frame++) for (const phase of Object.values(phases)) phase();
}

/**
 * Compares maps from ids to rows of numbers. The examples compute in f32 and the baselines in f64, so one row in a
 * hundred may have fallen on the other side of a wall, a radius or its lifetime.
 */
function checkRows(ours, theirs, tolerance) {
  const agrees = (id) => ours.get(id)?.every((value, k) => Math.abs(value - theirs.get(id)?.[k]) <= tolerance);
  const ids = [...new Set([...ours.keys(), ...theirs.keys()])];
  const apart = ids.filter((id) => !agrees(id));
  if (ids.length === 0 || apart.length > ids.length / 100)
    throw new Error(`${apart.length} of ${ids.length} rows differ: ${ours.get(apart[0])} and ${theirs.get(apart[0])}`);
}

function sameColumns(names, tolerance) {
  const rows = (state) =>
    new Map(Array.from(state.x, (_, i) => [state.id?.[i] ?? i, names.map((name) => state[name][i])]));
  return (ours, theirs) => checkRows(rows(ours), rows(theirs), tolerance);
}

function sameSparks(ours, theirs) {
  const rows = ({ ids, vertices }) => new Map(Array.from(ids, (id, k) => [id, vertices.subarray(8 * k, 8 * k + 8)]));
  const depths = ({ ids, vertices }) => Array.from(ids, (_, k) => 0.6 * vertices[8 * k] + 0.8 * vertices[8 * k + 2]);
  checkRows(rows(ours), rows(theirs), 1e-3);
  checkSame('the box', ours.box, theirs.box, 1e-2);
  const backToFront = depths(ours).sort((a, b) => b - a);
  checkSame('the depths', depths(ours), backToFront, 1e-5);
}

function sameBullets(ours, theirs) {
  checkSame('the bullets, and what the watchers saw', [ours.length, ours.seen], [theirs.length, theirs.seen]);
}

function sameCells(ours, theirs) {
  for (const name of ['u', 'v', 'smoke']) checkSame(name, ours[name], theirs[name], 1e-3);
}

/** `size` is the first argument of both versions. Their states are compared by `check` after `frames` frames. */
export const PROGRAMS = {
  emitter: { ours: createEmitter, plain: emitter.createEmitter, size: 2084, frames: 130, check: sameSparks },
  boids: {
    ours: createBoids,
    plain: boids.createBoids,
    size: 20_000,
    frames: 10,
    check: sameColumns(['x', 'y', 'vx', 'vy'], 1e-3),
  },
  nbody: {
    ours: createNBody,
    plain: nbody.createNBody,
    size: 2048,
    frames: 10,
    check: sameColumns(['x', 'y', 'z', 'vx', 'vy', 'vz'], 1e-5),
  },
  flow: {
    ours: createFlow,
    plain: flow.createFlow,
    size: 200_000,
    frames: 20,
    check: sameColumns(['x', 'y', 'vx', 'vy'], 1e-3),
  },
  bullets: { ours: createBullets, plain: bullets.createBullets, size: 500, frames: 200, check: sameBullets },
  smoke: { ours: createSmoke, plain: smoke.createSmoke, size: 192, frames: 10, check: sameCells },
};
