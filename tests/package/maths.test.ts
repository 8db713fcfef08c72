// How much of other people's maths compiles with the plugin. maths/survey.js does the work.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const options = { cwd: new URL('maths', import.meta.url), maxBuffer: 2 ** 24 };
const report = JSON.parse(execFileSync(process.execPath, ['--import', 'parallel-vec/register', 'survey.js'], options));

test.each([
  ['three', 500],
  ['gl-matrix', 340],
  ['wgpu-matrix', 280],
  ['@thi.ng/math', 230],
  ['d3-ease', 37],
])('of the numeric functions of %s, at least 95 in 100 compile, and each agrees with itself', (name, least) => {
  const outcomes = Object.entries(report[name]).filter(([, outcome]) => outcome !== 'not numeric');
  const withOutcome = (start) => outcomes.filter(([, outcome]) => outcome.startsWith(start));
  expect(outcomes.length).toBeGreaterThanOrEqual(least);
  expect(withOutcome('differs')).toEqual([]);
  expect(withOutcome('agrees').length / outcomes.length, withOutcome('refused').join('\n')).toBeGreaterThanOrEqual(
    0.95,
  );
});
