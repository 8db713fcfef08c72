// `npm run example -- boids`: plays a program of examples/, and prints what it made and what each phase took.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { median } from './harness.js';
import { pictureOf } from './picture.js';
import { rounded } from './report.js';
import { cache } from './services.js';
import { count } from './support.js';

const folder = fileURLToPath(new URL('../examples', import.meta.url));
const isProgram = (file) => /^export function create/m.test(readFileSync(join(folder, file), 'utf8'));
const names = readdirSync(folder)
  .filter(isProgram)
  .map((file) => file.replace(/\.ts$/, ''));

function fail(message) {
  console.error(`${message}\nUsage: npm run example -- <${names.join(' | ')}> [frames]`);
  process.exit(2);
}

const [name, frames = '200'] = process.argv.slice(2);
if (!names.includes(name)) fail(name ? `There is no example ${JSON.stringify(name)}.` : 'Name an example.');
if (!/^[1-9]\d*$/.test(frames)) fail(`The frames must be a whole number from 1, got ${JSON.stringify(frames)}.`);

// Node 20 does not run TypeScript itself.
const outfile = join(cache, `example-${name}.mjs`);
await build({ entryPoints: [join(folder, `${name}.ts`)], outfile, bundle: true, format: 'esm', packages: 'external' });
const [, create] = Object.entries(await import(pathToFileURL(outfile))).find(([key]) => key.startsWith('create'));

const { phases, state } = create();
const times = Object.fromEntries(Object.keys(phases).map((phase) => [phase, []]));
for (let frame = 0; frame < Number(frames); frame++) {
  for (const [phase, run] of Object.entries(phases)) {
    const start = performance.now();
    run();
    times[phase].push(performance.now() - start);
  }
}

function summary(value) {
  const short = (number) => Number(number.toPrecision(4)).toLocaleString('en-US');
  if (typeof value === 'number') return count(value);
  if (value.length <= 8) return Array.from(value, short).join(', ');
  const [least, most] = [Math.min, Math.max].map((pick) => short(value.reduce((a, b) => pick(a, b))));
  return `${count(value.length)} values from ${least} to ${most}`;
}

const line = (label, text) => console.log(`  ${label.padEnd(12)}${text}`);
const last = state();
console.log(`${name} after ${frames} frames\n${pictureOf(last)}`);
for (const [key, value] of Object.entries(last)) line(key, summary(value));
const total = Object.values(times).reduce((sum, each) => sum + median(each), 0);
console.log(`\nA frame takes ${rounded(total)} ms`);
for (const [phase, each] of Object.entries(times)) line(phase, `${rounded(median(each))} ms`);
