// What each kind of statement means.

import type { Expression, ForOfStatement, ForStatement, Statement, SwitchStatement, VariableDeclaration } from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
import { iterate } from '../loops/iteration.ts';
import { runLoop } from '../loops/loops.ts';
import { type Bool, bool } from '../numbers/comparison.ts';
import { refuse, refusing } from '../refusal.ts';
import { forOfByBabel } from '../transpilers/for-of.ts';
import { equality, toBoolean } from '../values/conversion.ts';
import type { State } from '../values/state.ts';
import { type Scope, UNDEFINED } from '../values/value.ts';
import type { Context, Target } from './context.ts';
import { hoist, RESULT } from './functions.ts';
import { bind } from './patterns.ts';

type Rule<N> = (cx: Context, node: N, labels: readonly string[]) => void;
type Rules = { readonly [T in Statement['type']]: Rule<Extract<Statement, { type: T }>> };

function condition(cx: Context, test: Expression | null | undefined): Bool {
  return test ? toBoolean(cx.g, cx.evaluate(test)) : bool(truth(cx.g, true));
}

/** Runs `run` in a scope that has what `statements` declare. */
function scoped(cx: Context, statements: readonly Statement[], run: () => void): void {
  cx.scopes.within(cx.scopes.current, () => {
    hoist(cx, statements);
    run();
  });
}

function jump(cx: Context, kind: Target['jump'], label?: string): void {
  cx.jump(cx.activation.targets.findLast((target) => target.jump === kind && target.labels.includes(label)) as Target);
}

function declaration(cx: Context, { kind, declarations }: VariableDeclaration): void {
  if (kind.includes('using')) refuse('disposes of something', 'use const');
  for (const { id, init } of declarations) {
    const value = init ? cx.evaluateLazily(init) : UNDEFINED;
    if (init || kind !== 'var') bind(cx, id, () => value, kind !== 'var');
  }
}

/** Each case is tested in turn, and the lanes that match wait at it until those that fall through get there. */
function switching(cx: Context, { discriminant, cases }: SwitchStatement): void {
  const value = cx.evaluate(discriminant);
  scoped(
    cx,
    cases.flatMap(({ consequent }) => consequent),
    () =>
      cx.enclose('break', [undefined], (end) => {
        const waiting = cases.map(({ test }): State | undefined => {
          if (!test || !cx.reachable) return undefined;
          const others = cx.split(equality(cx.g, value, cx.evaluate(test), false, cx.captures.same));
          const matching = cx.live;
          cx.resume(others);
          return matching;
        });
        const otherwise = cases.findIndex(({ test }) => !test);
        const unmatched = cx.live;
        if (otherwise >= 0) waiting[otherwise] = unmatched;
        cx.reachable = false;
        for (const [k, { consequent }] of cases.entries()) {
          cx.resume(cx.live, waiting[k]);
          for (const statement of consequent) cx.execute(statement);
        }
        if (cx.reachable) cx.jump(end);
        cx.resume(otherwise < 0 ? unmatched : undefined);
      }),
  );
}

function counting(cx: Context, { init, test, update, body, start }: ForStatement, labels: readonly string[]): void {
  scoped(cx, init?.type === 'VariableDeclaration' ? [init] : [], () => {
    if (init?.type === 'VariableDeclaration') cx.execute(init);
    else if (init) cx.evaluateLazily(init);
    cx.scopes.renew();
    runLoop(cx, {
      site: start,
      labels,
      test: () => condition(cx, test),
      body: () => cx.execute(body),
      update(isUnrolled) {
        const scope = cx.scopes.current as Scope;
        cx.scopes.renew();
        if (update) cx.evaluateLazily(update);
        if (!isUnrolled) cx.scopes.revert(scope);
      },
    });
  });
}

function forOf(
  cx: Context,
  { left, right, body, start, await: waits }: ForOfStatement,
  labels: readonly string[],
): void {
  if (waits) refuse('pauses the function', 'use a plain loop');
  const declared = left.type === 'VariableDeclaration' ? left : undefined;
  const pattern = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
  iterate(cx, { site: start, labels }, cx.evaluateLazily(right), (item) =>
    scoped(cx, declared ? [declared] : [], () => {
      bind(cx, pattern, () => item, declared !== undefined && declared.kind !== 'var');
      cx.execute(body);
    }),
  );
}

const RULES: Rules = {
  ExpressionStatement: (cx, node) => node.directive === undefined && cx.evaluateLazily(node.expression),
  VariableDeclaration: declaration,
  BlockStatement: (cx, { body }) =>
    scoped(cx, body, () => {
      for (const statement of body) cx.execute(statement);
    }),
  IfStatement: (cx, { test, consequent, alternate }) =>
    cx.branch(
      condition(cx, test),
      () => cx.execute(consequent),
      () => alternate && cx.execute(alternate),
    ),
  SwitchStatement: switching,
  ForStatement: counting,
  ForOfStatement: forOf,
  WhileStatement: (cx, { test, body, start }, labels) =>
    runLoop(cx, { site: start, labels, test: () => condition(cx, test), body: () => cx.execute(body) }),
  DoWhileStatement: (cx, { test, body, start }, labels) =>
    runLoop(cx, {
      site: start,
      labels,
      test: () => condition(cx, test),
      testsLast: true,
      body: () => cx.execute(body),
    }),
  LabeledStatement: (cx, { label, body }, labels) =>
    cx.enclose('break', [label.name], () => cx.execute(body, [...labels, label.name])),
  BreakStatement: (cx, { label }) => jump(cx, 'break', label?.name),
  ContinueStatement: (cx, { label }) => jump(cx, 'continue', label?.name),
  ReturnStatement(cx, { argument }) {
    if (argument) cx.scopes.initialize(RESULT, cx.evaluateLazily(argument));
    jump(cx, 'return');
  },
  TryStatement: forOfByBabel,
  // These two were dealt with when their block began.
  FunctionDeclaration() {},
  ClassDeclaration() {},
  EmptyStatement() {},
  ForInStatement: refusing('loops over names, which are strings', 'use for…of on an array'),
  ThrowStatement: refusing('throws', 'mark the row in a field, and throw after the call'),
  DebuggerStatement: refusing('is a breakpoint', 'pass { debug: true } while you need it'),
  WithStatement: refusing('hides which names are which', 'write the object out'),
};

export function execute(cx: Context, node: Statement, labels: readonly string[]): void {
  (RULES[node.type] as Rule<Statement>)(cx, node, labels);
}
