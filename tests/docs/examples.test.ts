// Each `ts` block of the docs is a module. It must compile, and print what its `// => ` comments say.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { pages, root } from './pages.ts';

// Here imports resolve as they do for the tests.
mkdirSync(join(root, 'tests/generated'), { recursive: true });
const folder = mkdtempSync(join(root, 'tests/generated/examples-'));
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
afterAll(() => rmSync(folder, { recursive: true }));

/** Its blocks are the files of one site, which tests/package runs in a browser. Here they are only compiled. */
const SITE = 'docs/getting-started.md';

const examples = Object.entries(pages).flatMap(([page, text]) =>
  Array.from(text.matchAll(/^```ts\n(.*?)^```/gms), ([, code], k) => ({
    page,
    number: k + 1,
    code,
    file: join(folder, page === SITE ? code.match(/([\w.]+)\.ts/)[1] : `${page.replace(/\W/g, '-')}-${k + 1}`),
  })),
);

test('no example escapes these tests under another label', () => {
  const labels = Object.values(pages).flatMap((text) => text.match(/^```\w+/gm) ?? []);
  expect([...new Set(labels)].sort()).toEqual(['```html', '```sh', '```ts']);
});

test('every example compiles in strict mode', () => {
  for (const { file, code } of examples) writeFileSync(`${file}.ts`, code);
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  };
  const program = ts.createProgram(
    examples.map(({ file }) => `${file}.ts`),
    options,
  );
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options))).toBe('');
});

// In order, since an example may read a file that an earlier one wrote.
const modules = examples.filter(({ page }) => page !== SITE);
test.each(modules)('example $number of $page prints what it says', ({ code, file }) => {
  writeFileSync(`${file}.mjs`, transformSync(code, { loader: 'ts', target: 'es2022' }).code);
  const env = { ...process.env, FORCE_COLOR: '0' };
  const flags = code.startsWith('// With the plugin') ? ['--import', 'parallel-vec/register'] : [];
  const output = execFileSync(process.execPath, [...flags, `${file}.mjs`], { cwd: folder, encoding: 'utf8', env });
  const said = Array.from(code.matchAll(/\/\/ => (.*)/g), ([, text]) => text);
  expect(output.trim().replace(/\s+/g, ' ')).toBe(said.join(' '));
});
