// A path is the list of conditions that lead to a place in the body. A lane is active there if they all hold for it.
import { and, BOOL, constantOf, type Graph, type Node, negated, truth } from '../../../compiler/src/index.ts';
import { Op } from '../../../core/src/internal.ts';
import type { Bool, Fact } from '../numbers/comparison.ts';
import { type Num, narrowed, Precision } from '../numbers/number.ts';

/** `undefined` is the start of the body. */
export type Path = Branch | undefined;

interface Branch {
  readonly parent: Path;
  readonly depth: number;
  readonly condition: Node;
  readonly facts: readonly Fact[];
}

export function extend(parent: Path, { node, facts }: Bool): Path {
  return { parent, depth: (parent?.depth ?? 0) + 1, condition: node, facts: facts?.[1] ?? [] };
}

/** The last place that two paths share. */
export function commonAncestor(a: Path, b: Path): Path {
  while (a !== b) {
    if ((a?.depth ?? 0) > (b?.depth ?? 0)) a = a?.parent;
    else b = b?.parent;
  }
  return a;
}

/** The conditions on a path, the latest first. */
export function conditionsOn(path: Path): Node[] {
  const conditions: Node[] = [];
  for (let at = path; at; at = at.parent) conditions.push(at.condition);
  return conditions;
}

/** The condition under which a lane that is at `start` goes on to `end`. */
export function lanesBetween(g: Graph, start: Path, end: Path): Node {
  const conditions: Node[] = [];
  for (let at = end; at && at !== start; at = at.parent) conditions.push(at.condition);
  return conditions.reduceRight((lanes, condition) => and(g, lanes, condition), truth(g, true));
}

/** The value of `condition` wherever `given` has `value`, if that follows from their `and`, `or` and `not`. */
function implied(given: Node, value: boolean, condition: Node, depth: number): boolean | undefined {
  if (given === condition) return value;
  const opposite = negated(given);
  if (opposite) return implied(opposite, !value, condition, depth);
  if (depth === 0 || given.type !== BOOL || given.op !== (value ? Op.And : Op.Or)) return undefined;
  return implied(given.args[0], value, condition, depth - 1) ?? implied(given.args[1], value, condition, depth - 1);
}

/** The value of a condition in every lane on the path, if that is known. */
export function knownOn(path: Path, condition: Node): boolean | undefined {
  const opposite = negated(condition);
  let known = constantOf(opposite ?? condition);
  for (let at = path; at && known === undefined; at = at.parent)
    known = implied(at.condition, true, opposite ?? condition, 6);
  return opposite && known !== undefined ? !known : known;
}

/** A number with the range that the path has narrowed it to. */
export function narrowedOn(g: Graph, path: Path, a: Num): Num {
  if (a.precision !== Precision.Exact || a.constant !== undefined) return a;
  for (let at = path; at; at = at.parent) {
    const fact = at.facts.find(({ about }) => (about.origin ?? about) === (a.origin ?? a));
    if (fact) return narrowed(g, a, fact.range);
  }
  return a;
}
