// Decides whether conditions can hold together, from their `and`, `or` and `not` alone, with a binary decision diagram.
// Comparisons count as independent of each other, so an answer of "they cannot" is always right.
import { constantOf, type Node, NodeOp } from '../../../compiler/src/index.ts';
import { Op } from '../../../core/src/internal.ts';

/** Past this many steps, the answer is "they may". */
const MAX_WORK = 50_000;

/** A constant, or a test of the comparison numbered `atom`. Higher numbers are tested first. */
type Diagram = boolean | Decision;

interface Decision {
  readonly id: number;
  readonly atom: number;
  readonly ifTrue: Diagram;
  readonly ifFalse: Diagram;
}

function keyOfDiagram(diagram: Diagram): number | boolean {
  return typeof diagram === 'boolean' ? diagram : diagram.id;
}

class Diagrams {
  readonly #decisions = new Map<string, Decision>();
  readonly #choices = new Map<string, Diagram>();
  readonly #ofNodes = new Map<string, Diagram>();
  #atoms = 0;

  get isExhausted(): boolean {
    return this.#choices.size > MAX_WORK;
  }

  #decision(atom: number, ifTrue: Diagram, ifFalse: Diagram): Diagram {
    if (ifTrue === ifFalse) return ifTrue;
    const key = `${atom} ${keyOfDiagram(ifTrue)} ${keyOfDiagram(ifFalse)}`;
    if (!this.#decisions.has(key)) this.#decisions.set(key, { id: this.#decisions.size, atom, ifTrue, ifFalse });
    return this.#decisions.get(key) as Decision;
  }

  /** `test ? a : b`. */
  choose(test: Diagram, a: Diagram, b: Diagram): Diagram {
    if (typeof test === 'boolean') return test ? a : b;
    if (a === b || this.isExhausted) return a;
    const key = `${test.id} ${keyOfDiagram(a)} ${keyOfDiagram(b)}`;
    if (!this.#choices.has(key)) {
      const atom = Math.max(...[test, a, b].map((part) => (typeof part === 'boolean' ? -1 : part.atom)));
      const side = (branch: 'ifTrue' | 'ifFalse'): Diagram => {
        const [x, y, z] = [test, a, b].map((part) =>
          typeof part !== 'boolean' && part.atom === atom ? part[branch] : part,
        );
        return this.choose(x, y, z);
      };
      this.#choices.set(key, this.#decision(atom, side('ifTrue'), side('ifFalse')));
    }
    return this.#choices.get(key) as Diagram;
  }

  /** `loops` are those after which the node's value is taken, outermost first. */
  of(node: Node, loops: readonly Node[] = []): Diagram {
    const around = loops.slice(0, loops.findLastIndex((loop) => (loop.nest?.depth ?? 0) < (node.nest?.depth ?? 0)) + 1);
    const key = [node, ...around].map(({ id }) => id).join();
    if (!this.#ofNodes.has(key)) this.#ofNodes.set(key, constantOf(node) ?? this.#build(node, around));
    return this.#ofNodes.get(key) as Diagram;
  }

  #build({ op, args }: Node, loops: readonly Node[]): Diagram {
    // All of a loop's results come from one iteration, so they are related as they were in it.
    if (op === NodeOp.LoopResult) return this.of(args[1], [...loops, args[0]]);
    if (op !== Op.And && op !== Op.Or && op !== Op.Xor && op !== Op.Select)
      return this.#decision(this.#atoms++, true, false);
    const [a, b, c] = args.map((arg) => this.of(arg, loops));
    if (op === Op.And) return this.choose(a, b, false);
    if (op === Op.Or) return this.choose(a, true, b);
    return op === Op.Xor ? this.choose(a, this.choose(b, false, true), b) : this.choose(a, b, c);
  }
}

/** Whether it is certain that no lane meets all of `conditions`. */
export function areContradictory(conditions: readonly Node[]): boolean {
  const diagrams = new Diagrams();
  let all: Diagram = true;
  for (const condition of conditions) {
    all = diagrams.choose(diagrams.of(condition), all, false);
    if (diagrams.isExhausted) return false;
    if (all === false) return true;
  }
  return false;
}
