// The code that finds out what went wrong at a row with a fault. It is compiled only when there has been one.

import type { Node } from '../../ir/graph.ts';
import { Header } from '../../runtime/abi.ts';
import type { Body } from '../body.ts';
import { emitStorePart } from '../gather.ts';

/** Stores the first lane of each detail where the runtime looks for it. */
export function storeDetails({ fn, registers }: Body, details: readonly Node[]): void {
  for (const [k, node] of details.entries()) {
    fn.code.i32(0);
    emitStorePart(registers.push(node), 8, Header.Details + 8 * k, 0);
  }
}

/** The piece's number is the row. */
export function emitDetails(body: Body, details: readonly Node[]): void {
  const { code, piece, row } = body.fn;
  code.get(piece).set(row);
  body.columns.seek();
  body.emit({ number: 0, mask: undefined });
  storeDetails(body, details);
}
