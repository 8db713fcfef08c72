// Local arrays that live in memory. All the elements of one have the same representation, which is worked out as that of
// a loop's variable is: from every value that is stored. Each node of that representation has an array of its own.

import { type Node, NodeOp } from '../../../compiler/src/index.ts';
import { Type } from '../../../core/src/internal.ts';
import type { Context } from '../evaluate/context.ts';
import { MAX_ARRAY_LENGTH } from '../limits.ts';
import { runLoop } from '../loops/loops.ts';
import { type FixpointPass, LoopVariable } from '../loops/variables.ts';
import { add } from '../numbers/arithmetic.ts';
import { less } from '../numbers/comparison.ts';
import { constant, type Num, toInt32 } from '../numbers/number.ts';
import type { Origin } from '../parse/origin.ts';
import { refuse } from '../refusal.ts';
import { checkIndex } from '../tables/lookups.ts';
import { chooseValue, mapOptions, optionsOf } from '../values/choice.ts';
import { HOLE, type LocalObject, type Storage, UNDEFINED, usable, type Value } from '../values/value.ts';
import { checkStore, stored } from './arrays.ts';
import { refuseGrowth } from './get.ts';
import { isIndex, type Key } from './keys.ts';
import { isStorable, refuseLength, SHORT_ARRAY } from './long-arrays.ts';

/** No variable can have this name. */
const COUNTER = 'for';

/** Calls `visit` for each number from 0 up to `count`, in a loop. */
function countUpTo(cx: Context, count: Num, visit: (k: Num) => void): void {
  const { g, scopes } = cx;
  const current = (): Num => cx.refine(scopes.read(COUNTER) as Value) as Num;
  scopes.within(scopes.current, () => {
    scopes.declare(COUNTER, 'let', constant(0));
    runLoop(cx, {
      site: -(cx.g.origin as Origin).node.end,
      labels: [],
      test: () => less(g, current(), count, true),
      body: () => visit(current()),
      update: () => scopes.assign(COUNTER, add(g, current(), constant(1))),
    });
  });
}

class MemoryArray implements Storage {
  readonly isPrivate = true;
  readonly #cx: Context;
  readonly #elements: LoopVariable;
  /** The number of the array for each node of an element. */
  readonly #arrays: number[] = [];
  #capacity = 1;

  constructor(cx: Context) {
    this.#cx = cx;
    this.#elements = cx.strategy.elementsAt(cx.site, () => new LoopVariable());
  }

  get mayHaveHoles(): boolean {
    return this.#elements.mayBe(HOLE);
  }

  #arrayFor(k: number): number {
    const lengths = this.#cx.effects.arrayLengths;
    this.#arrays[k] ??= lengths.push(this.#capacity) - 1;
    return this.#arrays[k];
  }

  reserve(length: number): void {
    this.#capacity = Math.max(this.#capacity, length);
    for (const array of this.#arrays) this.#cx.effects.arrayLengths[array] = this.#capacity;
  }

  /** Widens the representation to hold `value`, and gives the nodes that `value` has in it. */
  nodesOf(value: Value): Node[] {
    const { g, state, strategy } = this.#cx;
    if (!isStorable(g, usable(value)))
      refuse('puts what is no number or boolean in a long array', 'keep an array for each of its numbers');
    const pass: FixpointPass = { g, since: Infinity, carriers: new Map(), iterations: Infinity, grew: false };
    this.#elements.absorb(value, state, pass);
    if (pass.grew) strategy.noteStale();
    return this.#elements.nodesOf(value, pass, state);
  }

  store(index: Node, value: Value, only?: Node): void {
    for (const [k, node] of this.nodesOf(value).entries())
      this.#cx.effects.write(NodeOp.WriteLocal, [index, node], this.#arrayFor(k), only);
  }

  /** The element may be a hole. */
  load(index: Node): Value {
    let k = 0;
    // A store later in a loop may yet fill it, so it does not count as always undefined.
    if (this.#elements.isAtMost(HOLE)) this.nodesOf(constant(0));
    return this.#elements.open(this.#cx, (type) =>
      this.#cx.effects.read(NodeOp.ReadLocal, type, [index], this.#arrayFor(k++)),
    );
  }

  #lengthOf(array: LocalObject): Num {
    return this.#cx.refine(this.#cx.state.get(array, 'length') as Value) as Num;
  }

  get(array: LocalObject, key: Key): Value | undefined {
    if (typeof key === 'string' && !isIndex(key)) return undefined;
    const { g } = this.#cx;
    const { node, isGood } = checkIndex(
      this.#cx,
      typeof key === 'string' ? constant(Number(key)) : key,
      this.#lengthOf(array),
    );
    const element = mapOptions(g, optionsOf(g, this.load(node)), (single) => (single === HOLE ? UNDEFINED : single));
    return chooseValue(g, isGood, element, UNDEFINED);
  }

  set(array: LocalObject, key: Key, value: Value): void {
    const cx = this.#cx;
    const { g } = cx;
    const length = this.#lengthOf(array);
    const isPlain = array.type === undefined;
    if (
      key === 'length' &&
      isPlain &&
      value.is === 'number' &&
      value.range.low >= 0 &&
      value.range.whole &&
      value.range.high <= length.range.low
    ) {
      cx.state.set(array, key, value);
      return;
    }
    if (typeof key === 'string' && !isIndex(key))
      refuse('changes what kind of thing an array or object is', 'set only its elements');
    const index = typeof key === 'string' ? constant(Number(key)) : key;
    const appends =
      (index.origin ?? index) === (length.origin ?? length) ||
      (index.constant !== undefined && index.constant === length.constant);
    if (appends && isPlain) {
      // A loop's range for the length includes its value after the last push, which is one too many here.
      if (length.constant === MAX_ARRAY_LENGTH) refuseLength(length.constant + 1);
      if (!(length.range.high <= MAX_ARRAY_LENGTH)) refuseGrowth();
      this.reserve(length.range.high + 1);
      this.store(toInt32(g, length), value);
      cx.state.set(array, 'length', add(g, length, constant(1)));
      return;
    }
    // A typed array ignores a store outside it.
    if (isPlain) checkStore(cx, index, length);
    const { node, isGood } = checkIndex(cx, index, length);
    this.store(node, stored(cx, array.type, value), isGood);
  }
}

function allocate(cx: Context, length: Num, type: Type | undefined): [LocalObject, MemoryArray] {
  const storage = new MemoryArray(cx);
  storage.reserve(length.range.high);
  return [cx.make([['length', length]], { is: 'array', type, storage }), storage];
}

export function arrayInMemory(cx: Context, elements: readonly Value[], type: Type | undefined): LocalObject {
  const [array, storage] = allocate(cx, constant(elements.length), type);
  const [first] = elements;
  const isRepeated =
    elements.length > SHORT_ARRAY &&
    elements.every(
      (each) =>
        each === first ||
        (each.is === 'number' &&
          first.is === 'number' &&
          each.constant !== undefined &&
          Object.is(each.constant, first.constant)),
    );
  if (!isRepeated) for (const [k, element] of elements.entries()) storage.store(cx.g.constant(Type.I32, k), element);
  // An array whose elements are only ever one constant has nothing to store.
  else if (storage.nodesOf(first).length > 0)
    countUpTo(cx, constant(elements.length), (k) => storage.store(toInt32(cx.g, k), first));
  return array;
}

/** `array.slice()`. */
export function copyInMemory(cx: Context, source: LocalObject): LocalObject {
  const length = cx.state.get(source, 'length') as Num;
  const [array, storage] = allocate(cx, length, source.type);
  countUpTo(cx, length, (k) => storage.store(toInt32(cx.g, k), (source.storage as MemoryArray).load(toInt32(cx.g, k))));
  return array;
}
