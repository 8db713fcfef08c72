import fc from 'fast-check';
import { array, bool, boxed, f32, f64, i16, ParallelVec, readOnly, u8, u64, zip } from 'parallel-vec';
import { bindGeometry, bindInstances } from 'parallel-vec/three';
import * as three from 'three';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { backends, backendThatRan, randomSource, seeded } from '../support/backends.ts';

const schema = { x: f32, y: f32, z: f64, size: f32, rgb: array(u8, 3), uv: { u: i16, v: i16 }, on: bool };
const rowFor = (n) => ({
  x: n,
  y: -n,
  z: n / 3,
  size: n / 2,
  rgb: [n % 256, 1, 2],
  uv: { u: n, v: 7 },
  on: n % 2 === 1,
});
const rowsUpTo = (count) => Array.from({ length: count }, (_, n) => rowFor(n));

const spec = {
  position: ['x', 'y', 'z'],
  size: 'size',
  color: { field: 'rgb', normalized: true },
  uv: 'uv',
  u: ['uv', 'u'],
  flipped: [
    ['uv', 'v'],
    ['uv', 'u'],
  ],
  depth: 'z',
  on: 'on',
};

const expected = {
  position: (row) => [row.x, row.y, Math.fround(row.z)],
  size: (row) => [row.size],
  color: (row) => row.rgb,
  uv: (row) => [row.uv.u, row.uv.v],
  u: (row) => [row.uv.u],
  flipped: (row) => [row.uv.v, row.uv.u],
  depth: (row) => [Math.fround(row.z)],
  on: (row) => [Number(row.on)],
};

/** Buffers kept by the rules of WebGLRenderer: sized once, written by range, and freed only through the geometry. */
function mirrorOf(geometry) {
  const buffers = new Map();
  geometry.addEventListener('dispose', () => {
    for (const attribute of Object.values(geometry.attributes)) buffers.delete(attribute);
  });
  return function render() {
    for (const attribute of Object.values(geometry.attributes)) {
      const { array: values, version, updateRanges } = attribute;
      const buffer = buffers.get(attribute);
      if (buffer && buffer.version < version) {
        for (const { start, count } of updateRanges) buffer.values.set(values.subarray(start, start + count), start);
        attribute.clearUpdateRanges();
      }
      buffers.set(attribute, { values: buffer?.values ?? values.slice(), version });
    }
    return buffers;
  };
}

const steps = fc.array(
  fc.oneof(
    fc.nat(70).map((count) => (vec) => vec.extend(rowsUpTo(count))),
    fc.nat(70).map((length) => (vec) => vec.truncate(length)),
    fc.nat(300).map((room) => (vec) => vec.reserve(room)),
    fc.constantFrom(
      (vec) => vec.reverse(),
      (vec) => vec.shrinkToFit(),
      (vec) => vec.clear(),
      (vec) => vec.retain((row) => row.on),
    ),
  ),
  { maxLength: 15 },
);

describe.each(backends)('on the $backend back end', ({ backend, heap }) => {
  test('whatever happens to the rows, the GPU has those that are drawn, and no buffer is left behind', () => {
    const property = fc.property(steps, fc.boolean(), fc.boolean(), (changes, instanced, throughView) => {
      const vec = new ParallelVec(schema, { heap });
      const names = Object.keys(schema).map((name) => [name, readOnly(name)]);
      const rows = throughView ? vec.view(Object.fromEntries(names)) : vec;
      const geometry = instanced ? new three.InstancedBufferGeometry() : new three.BufferGeometry();
      const render = mirrorOf(geometry);
      const binding = (instanced ? bindInstances : bindGeometry)(geometry, rows, spec);
      for (const change of changes) {
        change(vec);
        binding.update();
        const buffers = render();
        expect(instanced ? geometry.instanceCount : geometry.drawRange.count).toBe(vec.length);
        expect(buffers.size).toBe(Object.keys(spec).length);
        for (const [name, attribute] of Object.entries(geometry.attributes)) {
          const drawn = buffers.get(attribute).values.subarray(0, vec.length * attribute.itemSize);
          expect([...drawn]).toEqual(vec.toArray().flatMap(expected[name]));
          expect(attribute instanceof three.InstancedBufferAttribute).toBe(instanced);
        }
      }
    });
    fc.assert(property, seeded(100));
  });

  test("x, y and z are interleaved by the vector's own back end", () => {
    const vec = ParallelVec.from({ x: f32, y: f32, z: f32 }, rowsUpTo(100), { heap });
    const binding = bindGeometry(new three.BufferGeometry(), vec, { position: ['x', 'y', 'z'] });
    expect(backendThatRan(() => binding.update())).toBe(backend);
  });
});

/** A mesh of an off-centre box, and rows that turn, stretch and place it at random. */
function scattered(count, heap, options) {
  const random = randomSource(count);
  const triple = (scale) => Array.from({ length: 3 }, () => scale * (random() - 0.3));
  const vector = (scale) => new three.Vector3(...triple(scale));
  const turn = () => new three.Quaternion().setFromEuler(new three.Euler(...triple(6)));
  const matrices = Array.from({ length: count }, () => new three.Matrix4().compose(vector(20), turn(), vector(9)));
  const vec = ParallelVec.from(
    array(f32, 16),
    matrices.map(({ elements }) => elements),
    { heap },
  );
  const mesh = new three.InstancedMesh(new three.BoxGeometry(1, 2, 3).translate(4, 0, -1), undefined, 0);
  return { vec, mesh, binding: bindInstances(mesh, vec, { instanceMatrix: [] }, options) };
}

const corners = ({ min, max }) => [...min, ...max];

describe.each(backends)('{ bounds: true } on the $backend back end', ({ backend, heap }) => {
  test.each([0, 1, 7, 2048, 4101])('gives the box that three.js finds around %d instances', (count) => {
    const { mesh, binding } = scattered(count, heap, { bounds: true });
    mesh.geometry.rotateX(1);
    const ran = backendThatRan(() => binding.update());
    if (count > 0) expect(ran).toBe(backend);
    const plain = new three.InstancedMesh(mesh.geometry, undefined, count);
    plain.instanceMatrix.array.set(mesh.instanceMatrix.array.subarray(0, 16 * count));
    plain.computeBoundingBox();
    expect(corners(mesh.boundingBox)).toEqual(corners(plain.boundingBox).map((each) => expect.closeTo(each, 4)));
    expect(mesh.boundingSphere).toEqual(mesh.boundingBox.getBoundingSphere(new three.Sphere()));
  });

  test.each([
    [
      ['x', 'y', 'z'],
      [5, -2499, Math.fround(5 / 3), 2499, -5, 833],
    ],
    ['uv', [5, 7, 0, 2499, 7, 0]],
    [{ field: 'rgb', normalized: true }, [0, 1 / 255, 2 / 255, 1, 1 / 255, 2 / 255]],
  ])('gives the box around the live vertices of %j', (position, box) => {
    const vec = ParallelVec.from(schema, rowsUpTo(3000).slice(5), { heap });
    const geometry = new three.BufferGeometry();
    const binding = bindGeometry(geometry, vec, { position }, { bounds: true });
    vec.truncate(2495);
    binding.update();
    expect(corners(geometry.boundingBox)).toEqual(box);
  });
});

describe.each([{ bounds: false }, { bounds: true }])('with %j', (options) => {
  test('Box3.setFromObject follows the rows, and leaves out the spare room', () => {
    const vec = ParallelVec.from(
      [f32, f32, f32],
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      { capacity: 9 },
    );
    const points = new three.Points();
    const binding = bindGeometry(points.geometry, vec, { position: [] }, options);
    expect(corners(new three.Box3().setFromObject(points))).toEqual([1, 2, 3, 4, 5, 6]);
    vec.set(0, [7, 8, 9]);
    binding.update();
    expect(corners(new three.Box3().setFromObject(points))).toEqual([4, 5, 6, 7, 8, 9]);
    expect(points.geometry.attributes.position.count).toBe(vec.capacity);
  });

  test('Box3.setFromObject follows instances', () => {
    const { vec, mesh, binding } = scattered(5, undefined, options);
    new three.Box3().setFromObject(mesh);
    vec.fill(new three.Matrix4().makeTranslation(10, 0, 0).elements);
    binding.update();
    expect(corners(new three.Box3().setFromObject(mesh))).toEqual([13.5, -1, -2.5, 14.5, 1, 0.5]);
  });

  test.each([NaN, Infinity])('a row at %d does not hide the others, or spoil their place in the order', (x) => {
    const vec = ParallelVec.from(
      [f32, f32, f32],
      [
        [x, 0, 0],
        [1, 2, 3],
        [3, 2, 1],
      ],
    );
    const geometry = new three.BufferGeometry();
    bindGeometry(geometry, vec, { position: [] }, options);
    expect(geometry.boundingSphere).toEqual(new three.Sphere(new three.Vector3(2, 2, 2), Infinity));
  });
});

test('true bounds hold morph targets too', () => {
  const geometry = new three.BufferGeometry();
  geometry.morphAttributes.position = [new three.Float32BufferAttribute([9, 9, 9], 3)];
  bindGeometry(geometry, ParallelVec.from([f32, f32, f32], [[1, 2, 3]]), { position: [] }, { bounds: true });
  expect(corners(geometry.boundingBox)).toEqual([1, 2, 3, 9, 9, 9]);
});

test('bounds that the user assigns or edits stay, and those that three.js measures last until the next update', () => {
  const { geometry, binding } = bound(3);
  geometry.boundingSphere.set(new three.Vector3(7, 7, 7), 5);
  binding.update();
  expect([...geometry.boundingSphere.center, geometry.boundingSphere.radius]).toEqual([7, 7, 7, 5]);
  const own = { boundingSphere: new three.Sphere(undefined, 2), boundingBox: new three.Box3() };
  Object.assign(geometry, own);
  binding.update();
  expect([geometry.boundingSphere.radius, geometry.boundingBox]).toEqual([2, own.boundingBox]);
  geometry.rotateX(1);
  binding.update();
  expect([geometry.boundingSphere.radius, geometry.boundingBox]).toEqual([Infinity, null]);
});

test("an attribute of the user's own that the rows have outgrown is named", () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { vec, mesh, binding } = scattered(30);
  const attributeFor = (count) => new three.InstancedBufferAttribute(new Float32Array(count), 1);
  mesh.geometry.setAttribute('kept', attributeFor(30)).setAttribute('forgotten', attributeFor(30));
  vec.push(vec.first());
  binding.update();
  mesh.geometry.setAttribute('kept', attributeFor(31));
  binding.update();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('attribute "forgotten" is shorter than the bound rows')]]);
});

function bound(count, options) {
  const vec = ParallelVec.from(schema, rowsUpTo(count), options);
  const geometry = new three.BufferGeometry();
  return { vec, geometry, binding: bindGeometry(geometry, vec, spec) };
}

test('scalar and array fields are the columns themselves, before and after growth', () => {
  const { vec, geometry, binding } = bound(3);
  for (const room of [0, 1000]) {
    vec.reserve(room);
    binding.update();
    expect(geometry.attributes.size.array).toBe(vec.capacityColumns.size);
    expect(geometry.attributes.color.array).toBe(vec.capacityColumns.rgb);
  }
});

test('within the capacity the attributes stay, with one update range however many frames go undrawn', () => {
  const { vec, geometry, binding } = bound(3, { capacity: 10 });
  const { position } = geometry.attributes;
  vec.push(rowFor(3));
  for (let i = 0; i < 5; i++) binding.update();
  expect(geometry.attributes.position).toBe(position);
  expect(position.updateRanges).toEqual([{ start: 0, count: 12 }]);
});

test('a replaced attribute keeps its settings', () => {
  const { vec, geometry, binding } = bound(3);
  Object.assign(geometry.attributes.uv, { gpuType: three.IntType, usage: three.StreamDrawUsage });
  vec.reserve(100);
  binding.update();
  expect(geometry.attributes.uv).toMatchObject({ gpuType: three.IntType, usage: three.StreamDrawUsage, count: 103 });
  expect(geometry.attributes.color).toMatchObject({ normalized: true, usage: three.DynamicDrawUsage });
});

test('a slice is bound from its own first row, and follows growth', () => {
  const vec = ParallelVec.from(schema, rowsUpTo(9));
  const geometry = new three.BufferGeometry();
  const binding = bindGeometry(geometry, vec.range(4, 6), spec);
  vec.reserve(100);
  vec.row(5).size = 42;
  binding.update();
  expect([...geometry.attributes.size.array]).toEqual([2, 42]);
});

test('one attribute may take its components from the several vectors of a zip', () => {
  const [left, right] = [ParallelVec.from(f32, [1, 2]), ParallelVec.from(f32, [3, 4], { heap: backends[1].heap })];
  const geometry = new three.BufferGeometry();
  bindGeometry(geometry, zip({ left, right }), { uv: ['left', 'right'] });
  expect([...geometry.attributes.uv.array]).toEqual([1, 3, 2, 4]);
});

test('tuples are bound by index, and the whole row by the empty path', () => {
  const geometry = new three.BufferGeometry();
  bindGeometry(geometry, ParallelVec.from([f32, [f32, f32]], [[1, [2, 3]]]), { a: [1, 0], b: [0, [1, 1]], c: 1, d: 0 });
  bindGeometry(geometry, ParallelVec.from(array(f32, 3), [[4, 5, 6]]), { e: [] });
  const first = Object.values(geometry.attributes).map((each) => [...each.array.subarray(0, each.itemSize)]);
  expect(first).toEqual([[2], [1, 3], [2, 3], [1], [4, 5, 6]]);
});

test('rows that move far away are not culled, and a ray finds them but not removed ones', () => {
  const { vec, geometry, binding } = bound(3);
  const points = new three.Points(geometry);
  const camera = new three.PerspectiveCamera();
  camera.position.set(500, 0, 10);
  camera.updateMatrixWorld();
  const frustum = new three.Frustum().setFromProjectionMatrix(
    camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse),
  );
  frustum.intersectsObject(points);
  vec.fill({ ...rowFor(0), x: 500 }).truncate(2);
  binding.update();
  expect(frustum.intersectsObject(points)).toBe(true);
  const ray = new three.Raycaster(camera.position, new three.Vector3(0, 0, -1));
  expect(ray.intersectObject(points).map(({ index }) => index)).toEqual([0, 1]);
});

test('an indexed geometry keeps its draw range, which counts indices', () => {
  const geometry = new three.BufferGeometry().setIndex([0, 1, 2, 2, 1, 3]);
  bindGeometry(geometry, ParallelVec.from(schema, rowsUpTo(4)), spec);
  expect(geometry.drawRange.count).toBe(Infinity);
});

test('an InstancedMesh reads and writes its matrices in the vector', () => {
  const vec = new ParallelVec({ matrix: array(f32, 16), tint: array(f32, 3), age: f32 });
  const mesh = new three.InstancedMesh(new three.BoxGeometry(), undefined, 0);
  const binding = bindInstances(mesh, vec, { instanceMatrix: 'matrix', instanceColor: 'tint', age: 'age' });
  vec.resize(50, { matrix: new three.Matrix4().makeTranslation(1, 2, 3).elements, tint: [0, 1, 0], age: 4 });
  binding.update();
  mesh.setColorAt(49, new three.Color(1, 0, 0));
  expect(mesh.count).toBe(50);
  expect(mesh.getMatrixAt(49, new three.Matrix4()).elements.slice(12)).toEqual([1, 2, 3, 1]);
  expect(vec.last().tint).toEqual([1, 0, 0]);
  expect(mesh.geometry.attributes.age.getX(49)).toBe(4);
  expect(mesh.geometry.drawRange.count).toBe(Infinity);
  binding.dispose();
  expect([mesh.count, mesh.instanceMatrix.count, mesh.instanceColor]).toEqual([0, 0, null]);
});

test('dispose frees the buffers and removes only the bound attributes', () => {
  const { vec, geometry, binding } = bound(3);
  const render = mirrorOf(geometry);
  geometry.setAttribute('mine', new three.Float32BufferAttribute([1, 2, 3], 1));
  render();
  binding.dispose();
  binding.dispose();
  expect([Object.keys(geometry.attributes), render().size, geometry.drawRange.count]).toEqual([['mine'], 1, 0]);
  expect(vec.length).toBe(3);
  expect(() => binding.update()).toThrow('the binding has been disposed');
});

test('a disposed vector is not uploaded', () => {
  const { vec, binding } = bound(3);
  vec.dispose();
  expect(() => binding.update()).toThrow('The vector has been disposed');
});

describe('bad input', () => {
  const vec = new ParallelVec({ ...schema, id: u64, name: boxed(), five: array(f32, 5), m: array(f32, 16), tag: {} });

  test.each([
    ['w', 'there is no field "w"'],
    ['toString', 'there is no field "toString"'],
    [['x', 'w'], 'there is no field "w"'],
    [['uv', 'w'], 'there is no field "uv.w"'],
    [undefined, 'a field is a name, a tuple index or a path of those, got undefined'],
    ['id', 'field "id" is u64, which a GPU cannot read'],
    ['name', 'field "name" is boxed, which a GPU cannot read'],
    ['five', 'has 5 values a row'],
    ['tag', 'has 0 values a row'],
    [['x', 'rgb'], 'field "rgb" is not a scalar'],
    [['x', 'y', 'on'], 'field "x" is f32 and field "on" is bool'],
    [{ field: 'rgb', normalised: true }, 'unknown option "normalised"'],
    [{ field: 'rgb', normalized: 1 }, 'normalized must be a boolean, got 1'],
  ])('the source %j is refused, and the geometry is untouched', (source, message) => {
    const geometry = new three.BufferGeometry();
    const bind = () => bindGeometry(geometry, vec, { size: 'size', bad: source });
    expect(bind).toThrow('bindGeometry: attribute "bad"');
    expect(bind).toThrow(message);
    expect([geometry.attributes, geometry.drawRange.count]).toEqual([{}, Infinity]);
  });

  test('wrong arguments are named', () => {
    const geometry = new three.BufferGeometry();
    expect(() => bindGeometry(new three.Points(), vec, {})).toThrow(
      'needs a BufferGeometry, got an instance of Points',
    );
    expect(() => bindInstances(geometry, vec, {})).toThrow('InstancedMesh, got an instance of BufferGeometry');
    expect(() => bindGeometry(geometry, vec.columns, {})).toThrow('needs a vector, slice, view or zip');
    expect(() => bindGeometry(geometry, vec)).toThrow(/needs attributes such as .* got undefined/);
  });

  test('wrong options are named', () => {
    const bind = (options) => () => bindGeometry(new three.BufferGeometry(), vec, { size: 'size' }, options);
    expect(bind({ bound: true })).toThrow('unknown option "bound"');
    expect(bind({ bounds: 1 })).toThrow('bounds must be a boolean, got 1');
    expect(bind({ bounds: true })).toThrow('bounds needs vertices with "position" bound, or an InstancedMesh');
  });

  test('an InstancedMesh whose own attributes would not grow is refused', () => {
    const mesh = new three.InstancedMesh(new three.BoxGeometry(), undefined, 1);
    expect(() => bindInstances(mesh, vec, { size: 'size' })).toThrow('"instanceMatrix" bound to array(f32, 16)');
    mesh.setColorAt(0, new three.Color());
    expect(() => bindInstances(mesh, vec, { instanceMatrix: 'm' })).toThrow('"instanceColor" bound to 3 values');
  });
});
