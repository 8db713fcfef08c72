// The command line of the benchmarks.
import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { HOSTS } from './hosts.js';
import { plotPrograms } from './plot.js';
import { PUBLISHED } from './published.js';
import { describe, mediansOf, verdicts } from './report.js';

const USAGE = `Usage: npm run bench -- [text...] [--host name]... [--published] [--runs n] [--json] [--plot file.svg]
  text       runs only the cases whose suite or name contains one of these
  --published  adds the cases that docs/performance.md quotes
  --runs     runs everything that many times, and ends with the median of each figure
  --host     node (the default), chromium, firefox, bun or all; one that is not installed is skipped.
             They are found at $CHROMIUM, $FIREFOX and $BUN, or else on PATH; Bun also through npx.
  --browser  the same as --host chromium
  --json     prints the results as JSON; progress goes to standard error
  --plot     draws the whole programs' results
The C baselines need gcc. The ISPC ones also need ispc, at $ISPC or on PATH. Without those they are left out.`;

function fail(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: 'boolean' };
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        host: { type: 'string', multiple: true },
        browser: flag,
        json: flag,
        help: flag,
        published: flag,
        runs: { type: 'string', default: '1' },
        plot: { type: 'string' },
      },
    });
  } catch (error) {
    return fail(error.message);
  }
}

const { values: options, positionals } = readArguments();
const filters = options.published ? [...positionals, ...PUBLISHED] : positionals;
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const say = options.json ? console.error : console.log;
const asked = [...(options.host ?? []), ...(options.browser ? ['chromium'] : [])];
const unknown = asked.find((name) => name !== 'all' && !Object.hasOwn(HOSTS, name));
if (unknown !== undefined) fail(`There is no host ${JSON.stringify(unknown)}.`);
const names = asked.includes('all') ? Object.keys(HOSTS) : new Set(asked.length > 0 ? asked : ['node']);

const runs = Number(options.runs);
if (!Number.isInteger(runs) || runs < 1)
  fail(`--runs must be a whole number from 1, not ${JSON.stringify(options.runs)}.`);

const hardware = `${cpus()[0]?.model.trim()}, ${cpus().length} cores`;
const measured = [];
const versions = [];
for (const name of names) {
  // How many cases of a suite are done, if it stopped before one that needs a cold start. Otherwise 0.
  let skip = 0;
  const host = await HOSTS[name]((result, done, total) => {
    skip = done < total ? done : 0;
    measured.push({ host: name, ...result });
    say(`[${result.suite} ${done}/${total}] ${describe(result)}`);
  });
  if (host.skipped) {
    say(`${name}: skipped, ${host.skipped}`);
    continue;
  }
  versions.push(host.version);
  say(`${host.version} on ${hardware}`);
  try {
    for (const suite of Array(runs).fill(suites).flat()) {
      do await host.run(suite, { filters, skip });
      while (skip > 0);
    }
  } finally {
    await host.close();
  }
}
const results = mediansOf(measured);
if (runs > 1) for (const result of results) say(`[median in ${result.host}, ${result.suite}] ${describe(result)}`);
const machine = `${versions.join(', ') || 'No host'} on ${hardware}`;

if (versions.length > 0 && results.length === 0)
  fail(`No case matches ${JSON.stringify(filters.join(' '))}. The suites are ${suites.join(', ')}.`);
const met = results.flatMap(verdicts);
say(`${met.filter(Boolean).length} of ${met.length} targets met, in ${Math.round(performance.now() / 1000)} s`);
if (options.json) console.log(JSON.stringify({ machine, results }, null, 2));
if (options.plot) {
  const programs = results.filter(
    ({ suite, name }) =>
      (suite === 'programs' && !name.includes(' ')) || (suite === 'kernels' && name.startsWith('blur')),
  );
  if (programs.length === 0) fail('--plot needs the programs suite among the cases.');
  writeFileSync(
    options.plot,
    plotPrograms(
      programs.map((result) => ({ ...result, name: result.name.split(',')[0] })),
      versions,
    ),
  );
}
