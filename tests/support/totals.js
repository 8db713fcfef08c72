/** Ends a run with one plain line that scripts can read, and the reason for each skipped test. */
export default class Totals {
  onTestRunEnd(modules, errors) {
    const results = modules.flatMap((module) => [...module.children.allTests()].map((test) => test.result()));
    const count = (state) => results.filter((result) => result.state === state).length;
    const broken = modules.filter((module) => module.errors().length > 0).length + errors.length;
    for (const note of new Set(results.map((result) => result.note).filter(Boolean))) console.log(`Skipped: ${note}`);
    console.log(`${count('passed')} passed, ${count('failed') + broken} failed, ${count('skipped')} skipped`);
  }
}
