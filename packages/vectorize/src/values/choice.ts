// Values that differ from lane to lane.

import { choose, constantOf, type Graph, type Node, or, truth } from '../../../compiler/src/index.ts';
import { bool } from '../numbers/comparison.ts';
import { mapNumber } from '../numbers/number.ts';
import { chooseNumber } from '../numbers/select.ts';
import { isQuery, isScalar, type Option, type Single, unusable, usable, type Value } from './value.ts';

export const SOMETIMES_THERE: Value = /* @__PURE__ */ unusable(
  'is there for some rows, or in some iterations of a loop, and not in others',
  'give an object or array all its parts when it is made',
);

export function optionsOf(g: Graph, value: Value): readonly Option[] {
  const known = usable(value);
  return known.is === 'union' ? known.options : [{ when: truth(g, true), value: known }];
}

/** Makes one value of `options`, without those that no lane can hold. */
export function unionOf(options: readonly Option[]): Value {
  const possible = options.filter(({ when }) => constantOf(when) !== false);
  return possible.length > 1 ? { is: 'union', options: possible } : (possible[0] ?? options[0]).value;
}

/** The lanes where a value passes a test. */
export function whereIs(g: Graph, value: Value, test: (single: Single) => boolean): Node {
  const options = optionsOf(g, value);
  const passing = options.filter((option) => test(option.value));
  if (passing.length === options.length) return truth(g, true);
  return passing.reduce((any, { when }) => or(g, any, when), truth(g, false));
}

/** Whether two values can be merged into one option of a union, as two numbers can. */
export function areAlike(a: Single, b: Single): boolean {
  return a === b || (a.is === 'string' ? b.is === 'string' && a.value === b.value : a.is === b.is && isScalar(a));
}

/** `condition ? a : b`. */
export function chooseValue(g: Graph, condition: Node, a: Value, b: Value): Value {
  const known = constantOf(condition);
  if (a === b || known !== undefined) return known ? a : b;
  if (a.is === 'unusable' || b.is === 'unusable') {
    const spoilt = a.is === 'unusable' && b !== SOMETIMES_THERE ? a : b;
    return isQuery(spoilt) ? ({ ...spoilt, query: undefined } as Value) : spoilt;
  }
  if (a.is === 'accessor' || b.is === 'accessor') return SOMETIMES_THERE;
  if (a.is === 'string' && b.is === 'string' && a.value === b.value) return a;
  if (a.is === 'number' && b.is === 'number') return chooseNumber(g, condition, a, b);
  if (a.is === 'boolean' && b.is === 'boolean') return bool(choose(g, condition, a.node, b.node));
  const [ifTrue, ifFalse] = [optionsOf(g, a), optionsOf(g, b)];
  const never = truth(g, false);
  const options = ifTrue.map(({ when, value }): Option => {
    const twin = ifFalse.find((other) => areAlike(value, other.value));
    const chosen = twin ? (chooseValue(g, condition, value, twin.value) as Single) : value;
    return { when: choose(g, condition, when, twin?.when ?? never), value: chosen };
  });
  for (const { when, value } of ifFalse) {
    if (!ifTrue.some((other) => areAlike(value, other.value)))
      options.push({ when: choose(g, condition, never, when), value });
  }
  return unionOf(options);
}

/** In each lane, what `map` gives for the option that holds there. */
export function mapOptions(g: Graph, options: readonly Option[], map: (single: Single, k: number) => Value): Value {
  const values = options.map(({ value }, k) => map(value, k));
  return values.reduceRight((rest, value, k) => chooseValue(g, options[k].when, value, rest));
}

/** The same value with each of its nodes replaced. */
export function mapNodes(value: Value, map: (node: Node) => Node): Value {
  if (value.is === 'number') return mapNumber(value, map);
  if (value.is === 'boolean') return map(value.node) === value.node ? value : bool(map(value.node));
  if (value.is === 'unusable') return value.query ? { ...value, query: undefined } : value;
  if (value.is !== 'union') return value;
  const options = value.options.map((option) => ({
    when: map(option.when),
    value: mapNodes(option.value, map) as Single,
  }));
  return { is: 'union', options };
}
