import { windowOf } from '../methods/projection.ts';
import { type Path, show, showPath } from '../schema/messages.ts';
import { isRecord, keysOf } from '../schema/shape.ts';
import type { Schema } from '../schema/types.ts';
import type { Place } from '../store/layout.ts';
import type { Part } from '../store/store.ts';
import { frameOfArgument, type Rows } from '../vec/table.ts';
import { type ParallelView, viewOf } from '../vec/vec.ts';

/** A record or tuple of vectors, slices, views or zips. */
export type ZipSources = readonly [] | readonly Rows[] | { readonly [name: string]: Rows };

/** The schema of a zip: each source's schema, under the source's name. */
export type Zipped<Sources> = Extract<
  { -readonly [K in keyof Sources]: Sources[K] extends Rows<infer S> ? S : never },
  Schema
>;

/**
 * Sources of equal length as one view, for rows and kernels alike. It copies nothing and follows growth, and throws
 * while the lengths differ. O(columns).
 */
export function zip<Sources extends ZipSources>(sources: Sources): ParallelView<Zipped<Sources>> {
  const keys: Path = Array.isArray(sources) || isRecord(sources) ? keysOf(sources, []) : [];
  if (keys.length === 0) {
    throw new TypeError(`zip needs a record or tuple of one or more vectors, slices or views, got ${show(sources)}`);
  }
  const schema = (Array.isArray(sources) ? [] : {}) as Record<string, Schema>;
  const places: Place[] = [];
  const parts: Part[] = [];
  let length: number | undefined;
  for (const key of keys) {
    const frame = frameOfArgument(`zip: ${showPath([key])}`, (sources as Record<string, unknown>)[key]);
    length ??= frame.size();
    if (frame.size() !== length) {
      throw new RangeError(
        `zip: ${showPath([key])} has length ${frame.size()}, but ${showPath([keys[0]])} has length ${length}`,
      );
    }
    schema[key] = frame.layout.schema;
    for (const place of frame.layout.places) places.push({ ...place, part: parts.length + place.part });
    parts.push(...frame.parts);
  }
  return viewOf(windowOf(schema, places, parts));
}
