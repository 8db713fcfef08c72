// The rule on imports that docs/architecture.md states.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './pages.ts';

const LAYERS = 'schema memory bulk simd store rows methods vec query compiler kernel index.ts internal.ts'.split(' ');
const packages = join(root, 'packages');

/** Each source file's imports of other files, and whether each is of types alone. */
const imports = new Map(
  ['core', 'curves', 'crowd', 'three', 'arrow', 'math'].flatMap((name) =>
    readdirSync(join(packages, name, 'src'), { recursive: true })
      .filter((path) => path.endsWith('.ts') && !path.split(sep).includes('generated'))
      .map((path) => {
        const file = join(packages, name, 'src', path);
        const found = readFileSync(file, 'utf8').matchAll(/^(?:import|export) (type )?[^;]*? from '(\.[^']+)';/gm);
        return [file, Array.from(found, ([, type, target]) => ({ target: join(dirname(file), target), type }))];
      }),
  ),
);

function levelOf(file) {
  const [name, , layer] = relative(packages, file).split(sep);
  return name === '..' ? -1 : name === 'core' ? LAYERS.indexOf(layer) : LAYERS.length;
}

test('imports point one way between layers', () => {
  const upwards = [...imports].flatMap(([file, list]) =>
    list.filter(({ target }) => !(levelOf(target) <= levelOf(file))).map(({ target }) => `${file} → ${target}`),
  );
  expect([imports.size > 50, upwards]).toEqual([true, []]);
});

test('no modules import each other in a cycle at run time', () => {
  const done = new Set();
  const visit = (file, trail) => {
    expect(trail, `a cycle through ${file}`).not.toContain(file);
    if (done.has(file)) return;
    for (const { target, type } of imports.get(file) ?? []) if (!type) visit(target, [...trail, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
});
