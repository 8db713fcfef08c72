// Source text that makes a value of each declared type. `n()` spells the row's next input, which lies between -1 and 1.
import { Mesh, PerspectiveCamera, PlaneGeometry, Sprite } from 'three';

const list = (length, n) => `[${Array.from({ length }, n)}]`;
const vector = (name, length, n) => `new lib.${name}(...${list(length, n)})`;
const v2 = (n) => vector('Vector2', 2, n);
const v3 = (n) => vector('Vector3', 3, n);
const plane = (n) => `new lib.Plane(${v3(n)}.normalize(), ${n()})`;

const camera = new PerspectiveCamera(60, 1.5);
camera.position.z = 3;
camera.updateMatrixWorld();
const mesh = new Mesh(new PlaneGeometry());
mesh.geometry.computeBoundingBox();
mesh.geometry.computeBoundingSphere();

/** The objects that a program would keep outside a body. */
export const OUTER = {
  camera,
  mesh,
  sprite: new Sprite(),
  attribute: mesh.geometry.attributes.position,
  bytes: new Uint8Array(1),
};

const COMMON = { number: (n) => n(), boolean: (n) => `${n()} > 0` };

export const THREE_SAMPLES = {
  ...COMMON,
  Vector2: v2,
  Vector3: v3,
  Vector4: (n) => vector('Vector4', 4, n),
  Quaternion: (n) => `${vector('Quaternion', 4, n)}.normalize()`,
  Euler: (n) => vector('Euler', 3, n),
  Color: (n) => `new lib.Color(...${list(3, n)}.map(Math.abs))`,
  Matrix2: (n) => vector('Matrix2', 4, n),
  Matrix3: (n) => vector('Matrix3', 9, n),
  Matrix4: (n) => vector('Matrix4', 16, n),
  Box2: (n) => `new lib.Box2(${v2(n)}.subScalar(0.5), ${v2(n)}.addScalar(0.5))`,
  Box3: (n) => `new lib.Box3(${v3(n)}.subScalar(0.5), ${v3(n)}.addScalar(0.5))`,
  Sphere: (n) => `new lib.Sphere(${v3(n)}, ${n()} + 0.9)`,
  Plane: plane,
  Ray: (n) => `new lib.Ray(${v3(n)}, ${v3(n)}.normalize())`,
  Line3: (n) => `new lib.Line3(${v3(n)}, ${v3(n)})`,
  Triangle: (n) => `new lib.Triangle(${v3(n)}, ${v3(n)}, ${v3(n)})`,
  Frustum: (n) => `new lib.Frustum(...${list(6, () => plane(n))})`,
  Spherical: (n) => vector('Spherical', 3, n),
  Cylindrical: (n) => vector('Cylindrical', 3, n),
  SphericalHarmonics3: (n) => `new lib.SphericalHarmonics3().fromArray(${list(27, n)})`,
  HSL: () => '({ h: 0, s: 0, l: 0 })',
  RGB: () => '({ r: 0, g: 0, b: 0 })',
  Camera: () => 'outer.camera',
  Object3D: () => 'outer.mesh',
  Sprite: () => 'outer.sprite',
  BufferAttribute: () => 'outer.attribute',
  Float32Array: () => 'outer.bytes',
  'order: string': () => "'ZXZ'",
  '[color: ColorRepresentation]': (n) => `0x808080 * Math.abs(${n()})`,
  EulerOrder: () => "'ZXY'",
  'Vector2[]': (n) => list(3, () => v2(n)),
  'Vector3[]': (n) => list(3, () => v3(n)),
  'coefficients: Vector3[]': (n) => list(9, () => v3(n)),
  'number[]': (n) => list(27, n),
};

const SIZES = { vec2: 2, vec3: 3, vec4: 4, quat: 4, quat2: 8, mat2: 4, mat2d: 6, mat3: 9, mat4: 16 };
const arrays = (sizes) => Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, (n) => list(size, n)]));

export const GL_MATRIX_SAMPLES = {
  ...COMMON,
  ...arrays(SIZES),
  fov: (n) => `({ ${['up', 'down', 'left', 'right'].map((side) => `${side}Degrees: 40 + ${n()}`)} })`,
  order: () => "'yxz'",
};

export const WGPU_MATRIX_SAMPLES = { ...COMMON, ...arrays({ ...SIZES, mat3: 12 }), order: () => "'yxz'" };

export const SCALAR_SAMPLES = { ...COMMON, 'number[]': (n) => list(5, n) };

/** The parameters that pick an element, or count turns, get a small whole number. */
export const WHOLE = /^(index|offset|\w+Offset\d?|axis|i\d|iter|maxIter|n)$/;
