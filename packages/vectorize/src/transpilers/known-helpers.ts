// A few of Babel's helpers cannot be inlined, since they replace themselves or drive an iterator. Each is known by how
// its code starts and by the strings and properties in it, which no minifier changes, and a built-in takes its place.
import type { Context } from '../evaluate/context.ts';
import { isClassSyntax, isNative, type Source, sourceOf, textOf } from '../parse/parse.ts';
import type { Capture, Closure } from '../values/value.ts';

const ITERATES = /^(var[\w$]+=|if\()[^;{]*Symbol\.iterator[^;{]*\["@@iterator"\]/;

/** The patterns are for a function's statements, with no white space and only double quotes. */
const HELPERS: readonly (readonly [start: RegExp, mark: RegExp, builtin: string])[] = [
  [/^(return|if)[^;{]*typeofSymbol\.iterator/, /\.constructor===?Symbol&&[\w$]+!==?Symbol\.prototype/, '_typeof'],
  [ITERATES, /Invalidattempttoiteratenon-iterableinstance/, '_createForOfIteratorHelper'],
  [ITERATES, /returnArray\.from\([\w$]+\);?}$|\.push\([\w$]+\.value\)/, 'babel:take'],
  [/^(return)?\(?[\w$]+=Object\.setPrototypeOf\?Object\.getPrototypeOf/, /\.__proto__\|\|/, 'Object.getPrototypeOf'],
  [/^(return|if)[^;{]*typeofReflect[^;{]*&&Reflect\.get\b/, /\.getOwnPropertyDescriptor\(/, 'babel:get'],
  [/^(try{|if\([^;{]*typeofReflect)/, /Boolean\.prototype\.valueOf\.call\(Reflect\.construct\(Boolean,/, 'babel:true'],
];

/** Every one of them has one of these, and few other functions do. */
const HINT = /Symbol|Reflect|__proto__/;

function recognize({ text, node: { type, body } }: Source): string | undefined {
  if (type !== 'FunctionExpression' || body.type !== 'BlockStatement') return undefined;
  const first = body.body.find((statement) => !('directive' in statement));
  const written = text.slice(first?.start ?? body.end, body.end);
  if (!HINT.test(written)) return undefined;
  const code = written.replace(/\s/g, '').replace(/['`]/g, '"');
  return HELPERS.find(([start, mark]) => start.test(code) && mark.test(code))?.[2];
}

/** After their first call, `_getPrototypeOf` and `_get` are bound built-ins, which have only a name to go by. */
function guess({ name, length }: () => unknown): string | undefined {
  if (name === 'bound getPrototypeOf' && length === 1) return 'Object.getPrototypeOf';
  return name === 'bound get' && length === 2 ? 'babel:get' : undefined;
}

/** The built-in that stands for a function, if that is one of these helpers. `name` is what its caller calls it. */
export function builtinFor(cx: Context, callee: Closure | Capture, name: string): string | undefined {
  // A minifier moves a helper that is called once to that call.
  if (callee.is === 'closure') return recognize(callee.source);
  const fn = callee.value as () => unknown;
  if (!isNative(fn)) return HINT.test(textOf(fn)) && !isClassSyntax(fn) ? recognize(sourceOf(fn)) : undefined;
  const guessed = guess(fn);
  if (guessed) cx.captures.guesses.add(name);
  return guessed;
}
