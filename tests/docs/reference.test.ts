import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { kernel, ParallelVec, simd, u8 } from 'parallel-vec';
import { expect, test } from 'vitest';
import { pages, root } from './pages.ts';

/** The names that a page does not have in code spans. */
function missingFrom(page, names) {
  const spans = pages[page].replace(/^```.*?^```/gms, '').match(/`[^`]+`/g);
  const mentioned = new Set(spans.join().match(/\w+/g));
  expect(names.length).toBeGreaterThan(2);
  return names.filter((name) => !mentioned.has(name));
}

function membersOf(value) {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(prototype), ...membersOf(prototype)].filter((name) => name !== 'constructor');
}

test.each([
  ['index', 'reference'],
  ['vectorize', 'vectorize'],
  ['curves', 'curves'],
  ['crowd', 'crowd'],
  ['three', 'three'],
  ['arrow', 'arrow'],
  ['math', 'math'],
])('every export of dist/%s, types too, is in docs/%s.md', (entry, page) => {
  const [, list] = readFileSync(join(root, `dist/${entry}.d.ts`), 'utf8').match(/^export \{(.*)\};/m);
  expect(missingFrom(`docs/${page}.md`, list.match(/\w+(?=,| $)/g))).toEqual([]);
});

test('every member of a vector, a selection, an expression and simd is on its page', () => {
  const vec = new ParallelVec(u8);
  let expression;
  kernel([u8], {}, (p) => {
    [expression] = p;
    return expression.gt(0);
  });
  expect(missingFrom('docs/container.md', membersOf(vec))).toEqual([]);
  expect(missingFrom('docs/queries.md', membersOf(vec.where(() => true)))).toEqual([]);
  expect(missingFrom('docs/kernels.md', membersOf(expression))).toEqual([]);
  expect(missingFrom('docs/simd.md', Object.keys(simd))).toEqual([]);
});

test('every link within the project leads somewhere', () => {
  const anchorsOf = (text) =>
    Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = Object.entries(pages).flatMap(([page, text]) =>
    Array.from(text.matchAll(/\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)/g)).flatMap(([link, path, anchor]) => {
      const target = path ? posix.join(posix.dirname(page), path) : page;
      return existsSync(join(root, target)) && (!anchor || anchorsOf(pages[target]).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
