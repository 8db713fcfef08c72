// tests/types shows which calls the compiler refuses. This reads what it says of them.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const START = `import { f32, f64, ParallelVec, readOnly } from 'parallel-vec';
import { nearby, table, vectorize } from 'parallel-vec/vectorize';
const vec = new ParallelVec({ x: f32, y: f32 });
const step = vectorize({ x: f32 }, { dt: f32 }, (p, { dt }) => { p.x += dt; });
const look = vectorize({ x: f32 }, { walls: table({ z: f32 }) }, (p, { walls }) => { p.x = walls.length; });
const near = vectorize({ x: f32 }, { flock: nearby({ x: f32 }) }, (p) => { p.x = 0; });
`;

const MISTAKES = {
  'step(new ParallelVec({ y: f32 }), { dt: 1 })': /Property 'x' is missing/,
  'step(new ParallelVec({ x: f64 }), { dt: 1 })':
    /'schema.x' are incompatible.*'"f64"' is not assignable to type '"f32"'/s,
  "step(vec.view({ x: readOnly('x') }), { dt: 1 })": /a read-only field.*declare it as readOnly/,
  'step(vec, {})': /Property 'dt' is missing/,
  'look(vec, { walls: vec })': /Property 'z' is missing/,
  'near(vec, { flock: vec })': /from type 'GridOf</,
  'vectorize({ x: f32 }, {}, (p) => { p.z = 1; })': /Property 'z' does not exist/,
  'vectorize({ x: readOnly(f32) }, {}, (p) => { p.x = 1; })': /Cannot assign to 'x' because it is a read-only property/,
  "vectorize({ x: f32 }, {}, (p) => ({ a: p.x }), { reduce: { a: 'min', b: 'max' } })": /Property 'b' is missing/,
};

test('a wrong use of vectorize gives one short error, which names what is wrong', () => {
  const file = fileURLToPath(new URL('mistakes.ts', import.meta.url)).replaceAll('\\', '/');
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true },
    '.',
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? START + Object.keys(MISTAKES).join(';\n') : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  const messages = errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(messages).toEqual(Object.values(MISTAKES).map((pattern) => expect.stringMatching(pattern)));
  expect(messages.filter(({ length }) => length > 700)).toEqual([]);
});
