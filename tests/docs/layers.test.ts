// The rules on imports that docs/architecture.md states.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from './pages.ts';

const CORE = 'packages/core/src/';
const LAYERS = 'schema memory bulk simd store rows methods vec query index.ts internal.ts'.split(' ');

/** The files that a source file imports in any way: for types alone, for effect, or with `import()`. */
function importsOf(file, text) {
  const found = [];
  const visit = (node) => {
    const isCall = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const name = isCall ? node.arguments[0] : ts.isImportTypeNode(node) ? node.argument.literal : node.moduleSpecifier;
    if (name?.text?.startsWith('.')) found.push(posix.join(posix.dirname(file), name.text));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return found;
}

const packages = readdirSync(join(root, 'packages')).filter((name) => existsSync(join(root, 'packages', name, 'src')));
const imports = new Map(
  packages
    .flatMap((name) =>
      readdirSync(join(root, 'packages', name, 'src'), { recursive: true }).map((path) =>
        posix.join('packages', name, 'src', ...path.split(sep)),
      ),
    )
    .filter((file) => file.endsWith('.ts') && !file.includes('/generated/'))
    .map((file) => [file, importsOf(file, readFileSync(join(root, file), 'utf8'))]),
);

const packageOf = (file) => file.split('/')[1];

function importsWhere(isWrong) {
  return [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => isWrong(file, target)).map((target) => `${file} → ${target}`),
  );
}

/** One circle for each import that closes one. */
function circlesIn(graph) {
  const circles = [];
  const seen = new Set();
  const visit = (node, trail) => {
    if (trail.includes(node)) circles.push([...trail.slice(trail.indexOf(node)), node].join(' → '));
    if (seen.has(node)) return;
    seen.add(node);
    for (const next of graph.get(node) ?? []) visit(next, [...trail, node]);
  };
  for (const node of graph.keys()) visit(node, []);
  return circles;
}

test('every form of import is seen, and a circle is found', () => {
  const texts = {
    a: "import type { B } from './b';",
    b: "export * as c from './c';",
    c: "import './d';",
    d: "type A = import('./e').A;",
    e: "await import('./a');",
  };
  const graph = new Map(Object.entries(texts).map(([file, text]) => [file, importsOf(file, text)]));
  expect(circlesIn(graph)).toEqual(['a → b → c → d → e → a']);
});

test('every package is read, and every import leads to a file', () => {
  expect(packages).toEqual(expect.arrayContaining(['core', 'vectorize', 'demo']));
  expect(importsWhere((_, target) => !existsSync(join(root, target)))).toEqual([]);
});

test("imports point one way between the core's layers", () => {
  const levelOf = (file) => (file.startsWith(CORE) ? LAYERS.indexOf(file.slice(CORE.length).split('/')[0]) : Infinity);
  expect([...imports.keys()].filter((file) => levelOf(file) < 0)).toEqual([]);
  expect(importsWhere((file, target) => target.startsWith('packages/') && levelOf(target) > levelOf(file))).toEqual([]);
});

test('no files import each other in a circle, even for types', () => {
  expect(circlesIn(imports)).toEqual([]);
});

test('a package is reached only through its index.ts and internal.ts', () => {
  const crosses = (file, target) => target.startsWith('packages/') && packageOf(file) !== packageOf(target);
  expect(importsWhere(crosses).length).toBeGreaterThan(0);
  expect(importsWhere((file, target) => crosses(file, target) && !/src\/(index|internal)\.ts$/.test(target))).toEqual(
    [],
  );
});

test.each([
  ['core', []],
  ['compiler', ['core']],
  ['kernel', ['compiler', 'core']],
  ['vectorize', ['compiler', 'core']],
])('%s imports no packages but %j', (name, allowed) => {
  const targets = [...imports].flatMap(([file, each]) => (packageOf(file) === name ? each : []));
  const others = new Set(targets.filter((target) => target.startsWith('packages/')).map(packageOf));
  others.delete(name);
  expect([...others].sort()).toEqual(allowed);
});

test('no source folder has more than 16 files', () => {
  const folders = [...imports.keys()].map((file) => posix.dirname(file));
  expect([...new Set(folders)].filter((folder) => folders.filter((each) => each === folder).length > 16)).toEqual([]);
});
