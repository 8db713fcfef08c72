// Checks what a call passes for the uniforms `column`, `table` and `nearby`.

import { Binder, type Call, spanOfPlace } from '../../../compiler/src/index.ts';
import {
  ARRAYS,
  type Frame,
  frameOfArgument,
  type GridState,
  gridState,
  knownSpan,
  type LeafShape,
  leavesOf,
  locked,
  type Path,
  positionsUnchanged,
  readSchema,
  resolve,
  type Shape,
  show,
  showField,
  showPath,
  spanOf,
  typeOfArray,
  typeOfLeaf,
} from '../../../core/src/internal.ts';
import type { Definition } from '../definition.ts';
import type { Axis, TableArgument } from '../values/inputs.ts';
import { type Extent, extentOfPlace } from '../writable/extents.ts';
import { type CallWrites, type Route, TableWriter } from '../writable/writer.ts';
import { asTable, type TableDeclaration } from './declarations.ts';

type Bind = (given: unknown) => TableArgument;

function bindingColumn(what: string, { shape, isWritable }: TableDeclaration): Bind {
  const { leaf } = shape as LeafShape;
  const type = typeOfLeaf(leaf);
  return (array) => {
    const known = knownSpan(array);
    if (known?.type === type) return { length: known.length, span: () => known };
    // An image's pixels come in a Uint8ClampedArray, which reads the same as a Uint8Array.
    const isClamped = leaf.kind === 'u8' && array instanceof Uint8ClampedArray;
    if (isClamped && isWritable) {
      throw new TypeError(
        `${what} is writable, and its stores wrap where a Uint8ClampedArray would clamp; pass a Uint8Array over the same buffer`,
      );
    }
    const given = isClamped ? new Uint8Array(array.buffer, array.byteOffset, array.length) : array;
    if (typeOfArray(given) !== type)
      throw new TypeError(`${what} is a column(${leaf}), and needs a ${ARRAYS[type].name}, got ${show(given)}`);
    const span = spanOf(what, given);
    return { length: span.length, span: () => span };
  };
}

/**
 * A grid measures distances from the positions at its last `update`. If those have not changed, and the body cannot
 * change them, the distance test reads the table's own columns, so that it shares its loads with the body.
 */
function axesOf(grid: GridState, places: NonNullable<TableArgument['places']>, isWritable: boolean): Axis[] {
  const unchanged = !isWritable && positionsUnchanged(grid);
  return grid.places.map((place) => ({ type: place.type, leaf: unchanged ? places.indexOf(place) : -1 }));
}

/** Throws if a field that the body is allowed to write is read-only in the view that the call passes. */
function checkWritableView(what: string, shape: Shape, { layout }: Frame): void {
  if (!layout.firstReadOnly) return;
  for (const { leaf, path } of leavesOf(shape)) {
    if (leaf.readOnly || !resolve(what, layout.shape, path).leaf?.readOnly) continue;
    throw new TypeError(
      `${what} is writable, but ${showField(path)} is read-only here; if the body only reads it, declare it as readOnly(${leaf})`,
    );
  }
}

function bindingRows(what: string, { is, shape, isWritable }: TableDeclaration): Bind {
  const binder = new Binder(what, shape, readSchema({}));
  return (given) => {
    const grid = is === 'nearby' ? gridState(what, given) : undefined;
    const frame: Frame = frameOfArgument(what, grid?.vec ?? given);
    const [length, places] = [frame.size(), binder.places(frame.layout)];
    if (isWritable) checkWritableView(what, shape, frame);
    const isTracked = isWritable && places.some(({ marks }) => marks >= 0);
    return {
      length,
      span: (leaf) => spanOfPlace(frame, places[leaf], length),
      frame,
      places,
      grid,
      kind:
        grid || isTracked
          ? {
              axes: grid && axesOf(grid, places, isWritable),
              trackedParts: isTracked ? places.map(({ marks, part }) => (marks < 0 ? -1 : part)) : undefined,
            }
          : undefined,
    };
  };
}

/** The arguments of one call, at the indices of their uniforms' leaves. */
export interface TableArguments {
  readonly tables: readonly (TableArgument | undefined)[];
  /** Set if any uniform is `writable`. */
  readonly writes: CallWrites | undefined;
}

export function hasWritable({ uniforms }: Definition): boolean {
  return leavesOf(uniforms).some(({ leaf }) => asTable(leaf)?.isWritable);
}

/** How errors refer to a uniform. */
export function showUniform(path: Path): string {
  return `the uniform ${showPath(path)}`.trim();
}

/** Returns a function that gives a `TableWriter` to each writable argument of a call. */
function addingWriters({
  label,
  fields,
  uniforms,
}: Definition): (call: Call, tables: TableArguments['tables']) => TableArguments {
  const ownNames = leavesOf(fields).map(({ path }) => (path.length ? `${showField(path)} of its rows` : 'its rows'));
  const declared = leavesOf(uniforms).map(({ leaf, path }) => {
    const [table, name] = [asTable(leaf), showUniform(path)];
    const nameOf = (field: Shape): string => (field.path.length ? `${showField(field.path)} of ${name}` : name);
    return table && { ...table, name, fieldNames: leavesOf(table.shape).map(nameOf) };
  });
  return (call, tables) => {
    const routes: Route[] = ownNames.map((name, k) => ({
      name,
      extent: extentOfPlace(call.frame, call.places[k], call.rows),
    }));
    const writes: CallWrites = { label, routes, locked: [...locked], pushed: new Map() };
    const withWriter = (table: TableArgument | undefined, k: number): TableArgument | undefined => {
      const uniform = declared[k];
      if (!table || !uniform) return undefined;
      const own = uniform.fieldNames.map((name, leaf) => ({ name, extent: extentOfLeaf(table, leaf) }));
      routes.push(...own);
      if (!uniform.isWritable) return table;
      return { ...table, writer: new TableWriter(writes, uniform.name, uniform.shape, own, table.frame, table.places) };
    };
    return { tables: tables.map(withWriter), writes };
  };
}

export function extentOfLeaf({ frame, places, length, span }: TableArgument, leaf: number): Extent {
  return frame && places ? extentOfPlace(frame, places[leaf], length) : span(leaf);
}

/** Returns a function that checks the `column`, `table` and `nearby` arguments of a call. */
export function bindingTables(definition: Definition): (call: Call) => TableArguments {
  const binds = leavesOf(definition.uniforms).map(({ leaf, path }): Bind | undefined => {
    const declared = asTable(leaf);
    const what = `${definition.label}: ${showUniform(path)}`;
    return declared && (declared.is === 'column' ? bindingColumn : bindingRows)(what, declared);
  });
  const needed = binds.slice(0, binds.findLastIndex(Boolean) + 1);
  const addWriters = hasWritable(definition) ? addingWriters(definition) : undefined;
  return (call) => {
    const tables: (TableArgument | undefined)[] = [];
    for (let k = 0; k < needed.length; k++) tables.push(needed[k]?.(call.uniforms[k]));
    return addWriters ? addWriters(call, tables) : { tables, writes: undefined };
  };
}
