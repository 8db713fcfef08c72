// Draws each row as one cell of a grid, so that reading the pixels back says which rows the GPU has.
import { array, f32, Heap, i16, ParallelVec, u8 } from 'parallel-vec';
import { bindGeometry, bindInstances } from 'parallel-vec/three';
import * as three from 'three';
import { attribute, positionLocal, vec3 } from 'three/tsl';
import { MeshBasicNodeMaterial, WebGPURenderer } from 'three/webgpu';

/** A row of pixels is 256 bytes, so WebGPU reads it back with no padding. */
const SIDE = 64;

const schema = {
  x: f32,
  y: f32,
  z: f32,
  rgb: array(u8, 3),
  rgba: array(u8, 4),
  red: u8,
  at: [i16, i16],
  matrix: array(f32, 16),
};
const rgb = { field: 'rgb', normalized: true };

function rowFor(cell, red = 255, z = 0) {
  const at = [cell % SIDE, Math.floor(cell / SIDE)];
  const [x, y] = [at[0] + 0.5, at[1] + 0.5];
  return {
    x,
    y,
    z,
    rgb: [red, 255, 0],
    rgba: [red, 255, 0, 255],
    red,
    at,
    matrix: new three.Matrix4().makeTranslation(x, y, z).elements,
  };
}

/** The buffers that `owner` has made and not deleted. */
function liveBuffers(owner) {
  const live = new Set();
  const { createBuffer, deleteBuffer } = owner;
  owner.createBuffer = (descriptor) => {
    const buffer = createBuffer.call(owner, descriptor);
    if (!descriptor || descriptor.usage & GPUBufferUsage.VERTEX) live.add(buffer);
    const { destroy } = buffer;
    buffer.destroy = () => {
      live.delete(buffer);
      destroy.call(buffer);
    };
    return buffer;
  };
  owner.deleteBuffer = (buffer) => {
    live.delete(buffer);
    deleteBuffer.call(owner, buffer);
  };
  return live;
}

const target = new three.WebGLRenderTarget(SIDE, SIDE);
const camera = new three.OrthographicCamera(0, SIDE, SIDE, 0, -10, 10);

const RENDERERS = {
  async WebGLRenderer() {
    const renderer = new three.WebGLRenderer();
    const gl = renderer.getContext();
    const read = () => {
      const pixels = new Uint8Array(4 * SIDE * SIDE);
      renderer.readRenderTargetPixels(target, 0, 0, SIDE, SIDE, pixels);
      if (gl.getError() !== 0) throw new Error('WebGL has an error');
      return (cell) => pixels.subarray(4 * cell, 4 * cell + 3);
    };
    const integers = () =>
      new three.ShaderMaterial({
        vertexShader: `attribute vec2 cell; attribute float red; varying float shade;
          void main() {
            shade = red / 255.;
            gl_Position = projectionMatrix * modelViewMatrix * vec4(position.xy + cell + .5, 0., 1.);
          }`,
        fragmentShader: 'varying float shade; void main() { gl_FragColor = vec4(shade, 1., 0., 1.); }',
      });
    return { renderer, read, integers, buffers: liveBuffers(gl) };
  },
  async WebGPURenderer() {
    const renderer = new WebGPURenderer();
    await renderer.init();
    if (!renderer.backend.isWebGPUBackend) throw new Error('three.js fell back to WebGL');
    const read = async () => {
      const pixels = await renderer.readRenderTargetPixelsAsync(target, 0, 0, SIDE, SIDE);
      // The top row comes first.
      return (cell) => pixels.subarray(4 * (cell ^ (SIDE * (SIDE - 1)))).subarray(0, 3);
    };
    const integers = () =>
      new MeshBasicNodeMaterial({
        positionNode: positionLocal.add(vec3(attribute('cell', 'vec2').add(0.5), 0)),
        colorNode: vec3(attribute('red', 'float').div(255), 1, 0),
      });
    return { renderer, read, integers, buffers: liveBuffers(renderer.backend.device) };
  },
};

const stage = RENDERERS[new URLSearchParams(location.search).get('renderer')]();

/** Renders a frame, and gives a function from a cell to its red, green and blue. */
async function draw(scene) {
  const { renderer, read } = await stage;
  // three.js does some work only once for each animation frame.
  await new Promise(requestAnimationFrame);
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  return read();
}

/** The `[cell, red]` of each cell that has any green. */
async function drawnCells(scene) {
  const colorOf = await draw(scene);
  const cells = Array.from({ length: SIDE * SIDE }, (_, cell) => cell);
  return cells.filter((cell) => colorOf(cell)[1] > 0).map((cell) => [cell, colorOf(cell)[0]]);
}

const square = (parameters) => [new three.PlaneGeometry(), new three.MeshBasicMaterial(parameters)];

function pointsOf(geometry) {
  return new three.Points(geometry, new three.PointsMaterial({ size: 1, sizeAttenuation: false, vertexColors: true }));
}

/** Each gives an object, and a function that binds rows to it. */
const TARGETS = {
  points(_, geometry = new three.BufferGeometry()) {
    // Older releases of WebGPURenderer take bytes only in fours.
    const color = three.REVISION < 185 ? { ...rgb, field: 'rgba' } : rgb;
    const spec = { position: ['x', 'y', 'z'], color };
    return [pointsOf(geometry), (vec, options) => bindGeometry(geometry, vec, spec, options)];
  },
  'indexed points': (_) => TARGETS.points(_, new three.BufferGeometry().setIndex([0, 1])),
  'an instanced geometry of plain integers'({ integers }) {
    const { index, attributes } = new three.PlaneGeometry();
    const geometry = new three.InstancedBufferGeometry().setIndex(index).setAttribute('position', attributes.position);
    return [new three.Mesh(geometry, integers()), (vec) => bindInstances(geometry, vec, { cell: 'at', red: 'red' })];
  },
  'an InstancedMesh'() {
    const mesh = new three.InstancedMesh(...square(), 0);
    return [
      mesh,
      (vec, options) => bindInstances(mesh, vec, { instanceMatrix: 'matrix', instanceColor: rgb }, options),
    ];
  },
};

const rowsOf = (cells) => cells.map(([cell, red]) => rowFor(cell, red));

window.scenes = {
  /** Renders a frame for each list of `[cell, red]` rows, and reports what it shows. */
  async play(name, frames, { bounds = false, threads } = {}) {
    const { buffers } = await stage;
    const before = buffers.size;
    const heap = new Heap(threads ? { threads } : {});
    const vec = new ParallelVec(schema, { heap });
    const [object, bind] = TARGETS[name](await stage);
    const binding = bind(vec, { bounds });
    const scene = new three.Scene().add(object);
    const reports = [];
    for (const cells of frames) {
      vec.clear();
      vec.extend(rowsOf(cells));
      if (vec.length === 1) vec.shrinkToFit();
      binding.update();
      reports.push({ drawn: await drawnCells(scene), buffers: buffers.size, generation: vec.generation });
    }
    binding.dispose();
    object.geometry.dispose();
    const memory = vec.columns.x.buffer.constructor.name;
    if (threads) heap.dispose();
    return { reports, leaked: buffers.size - before, memory };
  },

  /** The frames before a binding is disposed of, after that, and after binding again, beside a square in cell 9. */
  async dispose(name, cells) {
    const vec = ParallelVec.from(schema, rowsOf(cells));
    const [object, bind] = TARGETS[name](await stage);
    const bystander = new three.Mesh(...square());
    bystander.position.set(9.5, 0.5, 0);
    const scene = new three.Scene().add(object, bystander);
    const binding = bind(vec);
    const frames = [await drawnCells(scene)];
    binding.dispose();
    // If the next frame were lost, the last one's pixels would stay.
    bystander.position.x++;
    frames.push(await drawnCells(scene));
    bind(vec);
    return [...frames, await drawnCells(scene)];
  },

  /** Rows start out of sight, three.js measures them there, and then they come into view. */
  async comeIntoView(name, cells, options) {
    const vec = ParallelVec.from(schema, [rowFor(0, 0, 500)]);
    const [object, bind] = TARGETS[name](await stage);
    const scene = new three.Scene().add(object);
    const binding = bind(vec, options);
    object.geometry.rotateX(0);
    object.computeBoundingSphere?.();
    let calls = 0;
    object.onBeforeRender = () => calls++;
    await draw(scene);
    const culled = calls === 0;
    vec.clear();
    vec.extend(rowsOf(cells));
    binding.update();
    return { culled, drawn: await drawnCells(scene) };
  },

  /** The colour where a red row at `z` and a blue wall at 2 overlap, with a bound mesh and with a plain one. */
  async blend(z, options) {
    const glass = (color) => square({ color, transparent: true, opacity: 0.5, depthWrite: false });
    const rows = [rowFor(0, 0, z), rowFor(1, 0, z)];
    const [bound, plain] = [0, rows.length].map((count) => new three.InstancedMesh(...glass('red'), count));
    bindInstances(bound, ParallelVec.from(schema, rows), { instanceMatrix: 'matrix' }, options);
    plain.instanceMatrix.array.set(rows.flatMap(({ matrix }) => matrix));
    const wall = new three.Mesh(...glass('blue'));
    wall.position.set(0.5, 0.5, 2);
    const colorWith = async (mesh) => [...(await draw(new three.Scene().add(mesh, wall)))(0)];
    return { bound: await colorWith(bound), plain: await colorWith(plain) };
  },

  /** Colours the first of two rows with `setColorAt`, and then grows to `count` rows. */
  async colorThenGrow(count) {
    const vec = ParallelVec.from(schema, [rowFor(0), rowFor(1)]);
    const mesh = new three.InstancedMesh(...square(), 0);
    const binding = bindInstances(mesh, vec, { instanceMatrix: 'matrix' });
    mesh.setColorAt(0, new three.Color(0, 1, 0));
    const scene = new three.Scene().add(mesh);
    await draw(scene);
    while (vec.length < count) vec.push(rowFor(vec.length));
    binding.update();
    mesh.setColorAt(count - 1, new three.Color(0, 1, 0));
    return drawnCells(scene);
  },
};
