// What each kind of statement means.

import type {
  Expression,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Statement,
  SwitchStatement,
  VariableDeclaration,
} from 'acorn';
import { truth } from '../../../compiler/src/index.ts';
import { defineClass } from '../classes/definition.ts';
import { iterate } from '../loops/iteration.ts';
import { runLoop } from '../loops/loops.ts';
import { type Bool, bool } from '../numbers/comparison.ts';
import { enumeratedKeysOf } from '../objects/spread.ts';
import { refuse, refusing } from '../refusal.ts';
import { setOnFirstUse } from '../scratch/lazy.ts';
import { forOfByBabel } from '../transpilers/for-of.ts';
import { equality, toBoolean } from '../values/conversion.ts';
import type { State } from '../values/state.ts';
import { type Scope, string, UNDEFINED } from '../values/value.ts';
import type { Context, Target } from './context.ts';
import { hoist, RESULT } from './functions.ts';
import { bind } from './patterns.ts';
import { throwStatement, unwind } from './throw.ts';

type Rule<N> = (cx: Context, node: N, labels: readonly string[]) => void;
type Rules = { readonly [T in Statement['type']]: Rule<Extract<Statement, { type: T }>> };

function condition(cx: Context, test: Expression | null | undefined): Bool {
  return test ? toBoolean(cx.g, cx.evaluate(test)) : bool(truth(cx.g, true));
}

/** Runs `run` in a new scope, with the names that `statements` declare. */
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

/**
 * First tests every case, to find the lanes that enter there. Then runs the cases in order, adding those lanes to the
 * ones that fall through.
 */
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

function forEach(cx: Context, node: ForOfStatement | ForInStatement, labels: readonly string[]): void {
  const { left, right, body, start } = node;
  if (node.type === 'ForOfStatement' && node.await) refuse('pauses the function', 'use a plain loop');
  const declared = left.type === 'VariableDeclaration' ? left : undefined;
  const pattern = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
  const source = cx.evaluateLazily(right);
  const items = node.type === 'ForOfStatement' ? source : cx.makeArray(enumeratedKeysOf(cx, source).map(string));
  iterate(cx, { site: start, labels }, items, (item) =>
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
  IfStatement: (cx, node) =>
    setOnFirstUse(cx, node) ??
    cx.branch(
      condition(cx, node.test),
      () => cx.execute(node.consequent),
      () => node.alternate && cx.execute(node.alternate),
    ),
  SwitchStatement: switching,
  ForStatement: counting,
  ForOfStatement: forEach,
  ForInStatement: forEach,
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
  ThrowStatement: throwStatement,
  ClassDeclaration: (cx, node) => cx.scopes.initialize(node.id.name, defineClass(cx, node)),
  // It was declared when its block began.
  FunctionDeclaration() {},
  EmptyStatement() {},
  DebuggerStatement: refusing('is a breakpoint', 'remove it, or pass { debug: true } while you need it'),
  WithStatement: refusing('hides which names are which', 'write the object out'),
};

export function execute(cx: Context, node: Statement, labels: readonly string[]): void {
  if (cx.state.hasThrown) unwind(cx);
  else (RULES[node.type] as Rule<Statement>)(cx, node, labels);
}
