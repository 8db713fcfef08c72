// Checks what a call passes for the uniforms `column`, `table` and `nearby`.

import { Binder, spanOfPlace } from '../../../compiler/src/index.ts';
import {
  ARRAYS,
  type Frame,
  frameOfArgument,
  type GridState,
  gridState,
  type LeafShape,
  leavesOf,
  positionsUnchanged,
  readSchema,
  type Shape,
  show,
  showPath,
  spanOf,
  typeOfArray,
  typeOfLeaf,
} from '../../../core/src/internal.ts';
import { WHAT } from '../definition.ts';
import type { Axis, TableArgument } from '../values/inputs.ts';
import { asTable, type TableDeclaration } from './declarations.ts';

type Bind = (given: unknown) => TableArgument;

function bindingColumn(what: string, { leaf }: LeafShape): Bind {
  const type = typeOfLeaf(leaf);
  return (array) => {
    // An image's pixels read like any other bytes.
    const isClamped = leaf.kind === 'u8' && array instanceof Uint8ClampedArray;
    const given = isClamped ? new Uint8Array(array.buffer, array.byteOffset, array.length) : array;
    if (typeOfArray(given) !== type)
      throw new TypeError(`${what} is a column(${leaf}), and needs a ${ARRAYS[type].name}, got ${show(given)}`);
    const span = spanOf(what, given);
    return { length: span.length, span: () => span };
  };
}

/**
 * A grid goes by the positions as of its `update`. While those are still the table's own, the test of distance reads
 * the table, and so shares its work with the body.
 */
function axesOf(grid: GridState, places: NonNullable<TableArgument['places']>): Axis[] {
  const unchanged = positionsUnchanged(grid);
  return grid.places.map((place) => ({ type: place.type, leaf: unchanged ? places.indexOf(place) : -1 }));
}

function bindingRows(what: string, { is, shape }: TableDeclaration): Bind {
  const binder = new Binder(what, shape, readSchema({}));
  return (given) => {
    const grid = is === 'nearby' ? gridState(what, given) : undefined;
    const frame: Frame = frameOfArgument(what, grid?.vec ?? given);
    const [length, places] = [frame.size(), binder.places(frame.layout)];
    return {
      length,
      span: (leaf) => spanOfPlace(frame, places[leaf], length),
      frame,
      places,
      grid,
      axes: grid && axesOf(grid, places),
    };
  };
}

/** Gives a function from the values of the uniforms' leaves to the other rows among them, at the same indices. */
export function bindingTables(uniforms: Shape): (values: readonly unknown[]) => (TableArgument | undefined)[] {
  const binds = leavesOf(uniforms).map(({ leaf, path }): Bind | undefined => {
    const declared = asTable(leaf);
    const what = `${WHAT}: the uniform ${showPath(path)}`.trim();
    return (
      declared &&
      (declared.is === 'column' ? bindingColumn(what, declared.shape as LeafShape) : bindingRows(what, declared))
    );
  });
  const needed = binds.slice(0, binds.findLastIndex(Boolean) + 1);
  return (values) => needed.map((bind, k) => bind?.(values[k]));
}
