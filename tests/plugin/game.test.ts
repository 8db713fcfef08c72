// Here the plugin runs in vitest itself. tests/package puts the same game through each build tool.
import { ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import { expect, test } from 'vitest';
import { catchWarnings, expectClose } from '../vectorize/support.ts';
import { die } from './game/enemies.ts';
import { play } from './game/play.ts';
import { Enemy, STATS, State } from './game/shared.ts';

test("a three.js game's bodies compile with no uses, and agree with the functions themselves", async () => {
  const compiled = await play();
  expect(compiled.reasons).toEqual({});
  catchWarnings();
  expectClose(compiled, await play('js'), 1e-4);
});

test('a body that adds to an outer score is told to use reduce, which gives the same score', () => {
  catchWarnings();
  const game = { score: 0 };
  const scoring = vectorize(Enemy, {}, (e) => {
    if (e.hp <= 0 && e.state !== State.Dying) {
      e.state = State.Dying;
      game.score += STATS[e.kind].score;
    }
  });
  expect(scoring.reason).toMatch(/game\.score.*reduce/);
  const [first, second] = [new ParallelVec(Enemy), new ParallelVec(Enemy)];
  for (const enemies of [first, second]) {
    enemies.resize(3);
    enemies.columns.kind.set([0, 1, 2]);
    enemies.columns.hp[1] = 5;
  }
  scoring(first, {});
  expect([game.score, die(second, {}), die.backend]).toEqual([60, 60, 'simd']);
});
