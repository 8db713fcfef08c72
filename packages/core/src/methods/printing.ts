// Rows as text.

import { valuesOf } from '../rows/index.ts';
import { show, showPath } from '../schema/messages.ts';
import type { Shape } from '../schema/shape.ts';
import type { Frame } from '../store/frame.ts';

export interface InspectOptions {
  readonly maxArrayLength?: number | null;
  readonly depth?: number | null;
}

export type Inspect = (value: unknown, options: InspectOptions) => string;

function rowText(shape: Shape, value: unknown): string {
  const { leaf } = shape;
  if (leaf) return leaf.count ? `[${(value as unknown[]).map(show).join(', ')}]` : show(value);
  const items = shape.children.map((child, k) => {
    const text = rowText(child, (value as Record<string, unknown>)[shape.keys[k]]);
    return shape.tuple ? text : `${showPath([shape.keys[k]])}: ${text}`;
  });
  return shape.tuple ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
}

/** Never throws: printing is how one finds out that a vector is disposed. */
export function printFrame(name: string, frame: Frame, options: InspectOptions = {}, inspect?: Inspect): string {
  let count: number;
  try {
    count = frame.size();
  } catch (error) {
    return `${name} <${(error as Error).message}>`;
  }
  const { read } = valuesOf(frame.layout);
  const shown = Math.min(count, options.maxArrayLength === null ? count : (options.maxArrayLength ?? 20));
  const rows = Array.from({ length: shown }, (_, i) => read(frame.source, frame.start + i));
  const more = count > shown ? ` and ${count - shown} more` : '';
  const text = inspect?.(rows, options) ?? `[${rows.map((row) => rowText(frame.layout.shape, row)).join(', ')}]`;
  return `${name}(${count}) ${text}${more}`;
}
