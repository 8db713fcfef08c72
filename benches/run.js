// The command line of the benchmarks.
import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chromiumHost, nodeHost } from './hosts.js';
import { plotSweep } from './plot.js';
import { describe, verdicts } from './report.js';

const USAGE = `Usage: npm run bench -- [text...] [--browser] [--json] [--plot file.svg]
  text       runs only the cases whose suite or name contains one of these
  --browser  runs in Chromium, found on PATH or at $CHROMIUM, instead of Node
  --json     prints the results as JSON; progress goes to standard error
  --plot     draws the sweep suite's results`;

function fail(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: 'boolean' };
  try {
    return parseArgs({
      allowPositionals: true,
      options: { browser: flag, json: flag, help: flag, plot: { type: 'string' } },
    });
  } catch (error) {
    return fail(error.message);
  }
}

const { values: options, positionals: filters } = readArguments();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const say = options.json ? console.error : console.log;
const results = [];
const host = await (options.browser ? chromiumHost : nodeHost)((result, done, total) => {
  results.push(result);
  say(`[${result.suite} ${done}/${total}] ${describe(result)}`);
});
const machine = `${host.version} on ${cpus()[0]?.model.trim()}, ${cpus().length} cores`;
say(machine);
try {
  for (const suite of suites) await host.run(suite, filters);
} finally {
  await host.close();
}

if (results.length === 0)
  fail(`No case matches ${JSON.stringify(filters.join(' '))}. The suites are ${suites.join(', ')}.`);
const met = results.flatMap(verdicts);
say(`${met.filter(Boolean).length} of ${met.length} targets met, in ${Math.round(performance.now() / 1000)} s`);
if (options.json) console.log(JSON.stringify({ machine, results }, null, 2));
if (options.plot) {
  const sweep = results.filter(({ suite }) => suite === 'sweep');
  if (sweep.length < 2) fail('--plot needs the sweep suite among the cases.');
  writeFileSync(options.plot, plotSweep(sweep, machine));
}
