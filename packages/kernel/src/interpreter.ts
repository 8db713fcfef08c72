// Runs a program on the JS back end, a block of rows at a time, with the same bits as the compiled loop.

import { BOOL, type Node, NodeOp, type Program } from '../../compiler/src/index.ts';
import { applyLanes, convertLanes, hasBit, LANES, type Op, type Span, setBit, Type } from '../../core/src/internal.ts';

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** `PowerOfTwo` and `Exponent`. An f32 is held as an f64 here, so its exponent has to be rebiased. */
function applyToBits({ op, type }: Node, out: Float64Array, a: Float64Array, n: number): void {
  const rebias = type === Type.F32 ? 1023 - 127 : 0;
  const unit = type === Type.F32 ? 2 ** 23 : 2 ** 52;
  for (let i = 0; i < n; i++) {
    if (op === NodeOp.Exponent) {
      double.setFloat64(0, a[i]);
      out[i] = unit + (double.getUint32(0) >>> 20) - rebias;
    } else {
      double.setUint32(0, (a[i] - unit + rebias) << 20);
      double.setUint32(4, 0);
      out[i] = double.getFloat64(0);
    }
  }
}

export class Interpreter {
  readonly #program: Program;
  /** The values of each node for a block of rows, by the node's id. */
  readonly #blocks: Float64Array[] = [];

  constructor(program: Program) {
    this.#program = program;
    for (const { id } of program.nodes) this.#blocks[id] = new Float64Array(LANES);
  }

  #compute(node: Node, n: number): void {
    const { op, type, args } = node;
    const out = this.#blocks[node.id];
    const a = this.#blocks[args[0].id];
    if (op === NodeOp.Convert) convertLanes(type, args[0].type, out, a, n);
    else if (op === NodeOp.Quotient) out.set(a);
    else if (typeof op === 'string') applyToBits(node, out, a, n);
    else {
      const b = this.#blocks[(args[1] ?? args[0]).id];
      applyLanes(op as Op, type === BOOL ? Type.U8 : type, out, a, b, args[2] ? this.#blocks[args[2].id] : b, n);
    }
  }

  /** There is a span for each of the program's fields. `bits` receives a condition's result, or selects the rows to write. */
  run(spans: readonly Span[], uniforms: readonly number[], rows: number, bits: Uint8Array | undefined): void {
    const { nodes, writes, condition, fields } = this.#program;
    const blocks = this.#blocks;
    const columns: Float64Array[] = [];
    for (const [k, field] of fields.entries()) columns[field] = spans[k].elements() as unknown as Float64Array;
    for (let first = 0; first < rows; first += LANES) {
      const n = Math.min(LANES, rows - first);
      for (const node of nodes) {
        const { op, id, value } = node;
        if (first > 0 && !node.varying) continue;
        if (op === NodeOp.Field) blocks[id].set(columns[value].subarray(first, first + n));
        else if (op === NodeOp.Index) for (let i = 0; i < n; i++) blocks[id][i] = first + i;
        else if (node.args.length === 0) blocks[id].fill(op === NodeOp.Uniform ? uniforms[value] : value, 0, n);
        else this.#compute(node, n);
      }
      for (const { field, node } of writes) {
        const values = blocks[node.id];
        if (!bits) columns[field].set(values.subarray(0, n), first);
        else for (let i = 0; i < n; i++) if (hasBit(bits, first + i)) columns[field][first + i] = values[i];
      }
      if (condition && bits) for (let i = 0; i < n; i++) if (blocks[condition.id][i]) setBit(bits, first + i);
    }
  }
}
