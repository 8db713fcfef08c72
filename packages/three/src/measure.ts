// The box around an attribute's first rows, in SIMD.
import { Box3, type BufferAttribute, MathUtils, Vector3 } from 'three';
import { f32, Heap, ParallelVec, simd } from '../../core/src/index.ts';

export type Backend = 'simd' | 'js';

/** Rows are taken apart this many at a time, so that the later passes find them in the cache. */
const PIECE = 2048;
/** A matrix's 16 components, and one column to work in. */
const COLUMNS = 17;

const scratches: { [backend in Backend]?: ParallelVec<typeof f32> } = {};

/** Shared by all bindings. Rows that keep clear of WebAssembly get one that does too. */
function scratchOf(backend: Backend): Float32Array {
  if (!scratches[backend]) {
    scratches[backend] = new ParallelVec(f32, backend === 'js' ? { heap: new Heap({ backend }) } : {});
    scratches[backend].resize(COLUMNS * PIECE);
  }
  return scratches[backend].columns;
}

/** Calls `visit` for each piece, with a column for each component and then a spare one. It may overwrite them. */
function forEachPiece(
  { array, itemSize }: BufferAttribute,
  length: number,
  backend: Backend,
  visit: (columns: Float32Array[]) => void,
): void {
  const scratch = scratchOf(backend);
  let columns: Float32Array[] = [];
  for (let start = 0; start < length; start += PIECE) {
    const count = Math.min(PIECE, length - start);
    if (columns[0]?.length !== count) {
      columns = Array.from({ length: itemSize + 1 }, (_, k) => scratch.subarray(k * PIECE, k * PIECE + count));
    }
    const packed = array.subarray(start * itemSize, (start + count) * itemSize) as Float32Array | Int32Array;
    // Only positions can be integers, and their four components at most leave the end of the scratch free.
    const floats = packed instanceof Float32Array ? packed : simd.convert(scratch.subarray(-packed.length), packed);
    simd.deinterleave(columns.slice(0, itemSize), floats);
    visit(columns);
  }
}

function widen({ min, max }: Box3, axis: number, low: number, high: number): void {
  min.setComponent(axis, Math.min(min.getComponent(axis), low));
  max.setComponent(axis, Math.max(max.getComponent(axis), high));
}

export function boxOfPoints(position: BufferAttribute, length: number, backend: Backend): Box3 {
  const box = new Box3();
  const read = (value: number): number =>
    position.normalized ? MathUtils.denormalize(value, position.array as Float32Array) : value;
  forEachPiece(position, length, backend, (columns) => {
    for (let axis = 0; axis < 3; axis++) {
      if (axis >= position.itemSize) widen(box, axis, 0, 0);
      else widen(box, axis, read(simd.minOf(columns[axis])), read(simd.maxOf(columns[axis])));
    }
  });
  return box;
}

/** The box around `shape` as each matrix places it. */
export function boxOfInstances(matrices: BufferAttribute, length: number, backend: Backend, shape: Box3): Box3 {
  const box = new Box3();
  if (shape.isEmpty()) return box;
  const middle = shape.getCenter(new Vector3()).toArray();
  const half = shape.getSize(new Vector3()).multiplyScalar(0.5).toArray();
  forEachPiece(matrices, length, backend, (columns) => {
    for (let axis = 0; axis < 3; axis++) {
      // Along an axis, a box's middle moves by that row of the matrix, and it reaches as far as the row's magnitudes say.
      const [centre, reach] = [columns[12 + axis], simd.fill(columns[16], 0)];
      for (let k = 0; k < 3; k++) {
        const entry = columns[4 * k + axis];
        if (middle[k] !== 0) simd.mulAdd(centre, entry, middle[k], centre);
        simd.mulAdd(reach, simd.abs(entry, entry), half[k], reach);
      }
      const low = simd.minOf(simd.sub(columns[axis], centre, reach));
      widen(box, axis, low, simd.maxOf(simd.add(centre, centre, reach)));
    }
  });
  return box;
}
