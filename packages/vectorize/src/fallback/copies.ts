// Reads the rows of a table, for one layout: with generated code where the host allows it, and plainly elsewhere.

import type { Source } from '../../../core/src/internal.ts';
import {
  canGenerate,
  evaluate,
  finishIterators,
  isIndex,
  type Layout,
  type LeafShape,
  type Shape,
  SourceText,
  valuesOf,
} from '../../../core/src/internal.ts';

/** What row access needs of a table during a call. */
export interface OpenTable {
  /** Row `k` of the table is row `start + k` of the source. */
  readonly source: Source;
  readonly start: number;
  readonly length: number;
  /** By leaf: whether a number can be stored there with no further check. */
  readonly isOpen: readonly boolean[];
  badIndex(index: unknown): RangeError;
  assign(shape: Shape, index: number, value: unknown): void;
  assignElement(shape: LeafShape, index: number, element: number, value: unknown): void;
}

/** Copies of rows, as plain data. */
export interface Copies {
  /** Returns the table's `get`, which checks its index. */
  getter(table: OpenTable): (index: number) => unknown;
  iterate(table: OpenTable): Iterator<unknown>;
  /** The rows at the first `count` of `indices`. */
  gather(table: OpenTable, indices: Uint32Array, count: number): unknown[];
}

function plainCopies(layout: Layout): Copies {
  const { read } = valuesOf(layout);
  return {
    getter: (table) => (index) => {
      if (!isIndex(index, table.length)) throw table.badIndex(index);
      return read(table.source, table.start + index);
    },
    *iterate(table) {
      for (let k = 0; k < table.length; k++) yield read(table.source, table.start + k);
    },
    gather: ({ source, start }, indices, count) =>
      Array.from(indices.subarray(0, count), (k) => read(source, start + k)),
  };
}

/** The same functions, but each layout has its own. A body's calls of them can then be inlined. */
function generatedCopies(layout: Layout): Copies {
  const text = new SourceText(layout);
  const source = `
    var read=(s,i)=>{${text.open}return ${text.value(layout.shape)}};
    class Rows{
      constructor(table){this.table=table;this.k=0}
      next(){
        const table=this.table,k=this.k++,done=k>=table.length;
        return{done,value:read(table.source,table.start+(done?0:k))};
      }
    }
    finishIterators(Rows.prototype);
    return{
      getter:(table)=>(k)=>{
        if(!(Number.isInteger(k)&&k>=0&&k<table.length))throw table.badIndex(k);
        return read(table.source,table.start+k);
      },
      iterate:(table)=>table.length>0?new Rows(table):[].values(),
      gather({source,start},indices,count){
        const rows=new Array(count);
        for(let k=0;k<count;k++)rows[k]=read(source,start+indices[k]);
        return rows;
      },
    }`;
  return evaluate(text, source, { finishIterators });
}

const cache = /* @__PURE__ */ new WeakMap<Layout, Copies>();

export function copiesOf(layout: Layout): Copies {
  if (!cache.has(layout)) cache.set(layout, canGenerate() ? generatedCopies(layout) : plainCopies(layout));
  return cache.get(layout) as Copies;
}
