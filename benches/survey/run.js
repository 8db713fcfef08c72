// A survey of every bulk function and container method against the obvious JS loop, over types, widths and sizes.
// It has thousands of cases, so it is no part of `npm run bench`, and its turns are short: look again at a close loss.
//   npm run -s build && node benches/survey/run.js [text...] [--all]
// Only cases whose name contains one of the texts run. Only losses are printed, unless `--all` is given.
import { parseArgs } from 'node:util';
import { runSuite } from '../harness.js';
import { describe } from '../report.js';
import bulk from './bulk.js';
import container from './container.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { all: { type: 'boolean' } } });

let ran = 0;
let lost = 0;
for (const [suite, cases] of Object.entries({ bulk, container })) {
  await runSuite(suite, cases, positionals, { name: 'node' }, (result) => {
    const loses = result.contenders[1].ratio < 1;
    ran++;
    lost += loses;
    if (loses || values.all) console.log(describe(result));
  });
}
console.log(`${lost} of ${ran} cases lose to the JS loop`);
if (ran === 0) process.exitCode = 2;
