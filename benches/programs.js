// The whole programs: each example beside its baseline, and what it takes for the two to agree.
import { createBoids } from '../examples/boids.ts';
import { createBullets } from '../examples/bullets.ts';
import { createCloth } from '../examples/cloth.ts';
import { createEmitter } from '../examples/emitter.ts';
import { createFlow } from '../examples/flow.ts';
import { createNBody } from '../examples/nbody.ts';
import { createSmoke } from '../examples/smoke.ts';
import { createSplash } from '../examples/splash.ts';
import * as boids from './programs/boids.js';
import * as bullets from './programs/bullets.js';
import * as cloth from './programs/cloth.js';
import * as emitter from './programs/emitter.js';
import * as flow from './programs/flow.js';
import * as nbody from './programs/nbody.js';
import * as smoke from './programs/smoke.js';
import * as splash from './programs/splash.js';
import { isSensitiveBoid, isSensitiveSpark } from './rounding.js';
import { checkSame } from './support.js';

export function step({ phases }, frames = 1) {
  for (let frame = 0; frame < frames; frame++) for (const phase of Object.values(phases)) phase();
}

/** Compares maps from ids to rows of numbers. A row may differ only if `isSensitive` shows that rounding can explain it. */
function checkRows(ours, theirs, tolerance, isSensitive = () => false) {
  if (ours.size === 0) throw new Error('There are no rows');
  for (const id of new Set([...ours.keys(), ...theirs.keys()])) {
    const agrees = ours.get(id)?.every((value, k) => Math.abs(value - theirs.get(id)?.[k]) <= tolerance);
    if (!agrees && !isSensitive(id)) throw new Error(`Row ${id} differs: ${ours.get(id)} and ${theirs.get(id)}`);
  }
}

function rowsOf(state, names) {
  return new Map(Array.from(state.x, (_, i) => [state.id?.[i] ?? i, names.map((name) => state[name][i])]));
}

function sameColumns(names, tolerance) {
  return (ours, theirs) => checkRows(rowsOf(ours, names), rowsOf(theirs, names), tolerance);
}

function sameBoids(ours, theirs, { before }) {
  const [a, b] = [ours, theirs].map((state) => rowsOf(state, ['x', 'y', 'vx', 'vy']));
  checkRows(a, b, 2e-5, (id) => isSensitiveBoid(id, before, b.get(id).slice(2)));
}

function sameSparks(ours, theirs, { size, frames }) {
  const rows = ({ ids, vertices }) => new Map(Array.from(ids, (id, k) => [id, vertices.subarray(8 * k, 8 * k + 8)]));
  const depths = ({ ids, vertices }) => Array.from(ids, (_, k) => 0.6 * vertices[8 * k] + 0.8 * vertices[8 * k + 2]);
  checkRows(rows(ours), rows(theirs), 1e-3, (id) => isSensitiveSpark(id, frames - Math.floor(id / size), 1e-3));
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

function samePoints(ours, theirs) {
  checkSame('the points', ours.pos, theirs.pos, 2e-3);
}

/**
 * `size` is the first argument of both versions. Their states are compared by `check` after `frames` frames. Where one
 * row's rounding would spread to others, `inLockstep` compares each frame, and starts both from the same state.
 */
export const PROGRAMS = {
  emitter: { ours: createEmitter, plain: emitter.createEmitter, size: 2084, frames: 130, check: sameSparks },
  boids: {
    ours: createBoids,
    plain: boids.createBoids,
    size: 20_000,
    frames: 10,
    inLockstep: true,
    check: sameBoids,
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
  cloth: { ours: createCloth, plain: cloth.createCloth, size: 112, frames: 10, check: samePoints },
  splash: {
    ours: createSplash,
    plain: splash.createSplash,
    size: 192,
    frames: 5,
    check: sameColumns(['x', 'y', 'vx', 'vy'], 1e-3),
  },
};

/** Plays two versions of a program, both made with `size`, and throws unless they agree. */
export function compare(name, ours, theirs, size = PROGRAMS[name].size) {
  const { frames, inLockstep, check } = PROGRAMS[name];
  if (!inLockstep) {
    for (const program of [ours, theirs]) step(program, frames);
    check(ours.state(), theirs.state(), { size, frames });
    return;
  }
  for (let frame = 0; frame < frames; frame++) {
    const before = Object.fromEntries(Object.entries(ours.state()).map(([key, column]) => [key, column.slice()]));
    for (const program of [ours, theirs]) step(program);
    check(ours.state(), theirs.state(), { before });
    for (const [key, column] of Object.entries(ours.state())) theirs.state()[key].set(column);
  }
}
