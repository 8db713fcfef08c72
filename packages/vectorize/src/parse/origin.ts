// The piece of source that a node of the graph was made for.
import type { AnyNode } from 'acorn';

export interface Origin {
  readonly text: string;
  readonly node: AnyNode;
  /** The function that holds it, unless that is the body. */
  readonly helper: string | undefined;
}

/** A loop that was unrolled. */
export interface Unrolled {
  readonly origin: Origin | undefined;
  readonly iterations: number;
  /** The ids of the first node that it made, and of the one after its last. */
  readonly first: number;
  readonly end: number;
}

const LONGEST_QUOTE = 60;

export function quoteOrigin(origin: Origin | undefined): string {
  if (!origin) return 'the body';
  const { text, node, helper } = origin;
  const line = text.slice(node.start, Math.min(node.end, node.start + 4 * LONGEST_QUOTE)).replace(/\s+/g, ' ');
  const quote = `\`${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}\``;
  return helper ? `${quote} in ${helper}` : quote;
}
