// Draws each row as one cell of a grid, so that reading the pixels back says which rows the GPU has.
import { array, f32, ParallelVec, u8 } from 'parallel-vec';
import { bindGeometry, bindInstances } from 'parallel-vec/three';
import * as three from 'three';

const SIDE = 32;

const schema = { x: f32, y: f32, z: f32, rgb: array(u8, 3), matrix: array(f32, 16) };
const rgb = { field: 'rgb', normalized: true };

function rowFor(cell, shade) {
  const [x, y] = [(cell % SIDE) + 0.5, Math.floor(cell / SIDE) + 0.5];
  return { x, y, z: 0, rgb: [shade, 255, 0], matrix: new three.Matrix4().makeTranslation(x, y, 0).elements };
}

const TARGETS = {
  points(vec) {
    const points = new three.Points(
      new three.BufferGeometry(),
      new three.PointsMaterial({ size: 1, sizeAttenuation: false, vertexColors: true }),
    );
    return [points, bindGeometry(points.geometry, vec, { position: ['x', 'y', 'z'], color: rgb })];
  },
  instancedGeometry(vec) {
    const material = new three.ShaderMaterial({
      vertexShader: `attribute vec2 offset; attribute vec3 tint; varying vec3 shade;
        void main() {
          shade = tint;
          gl_Position = projectionMatrix * modelViewMatrix * vec4(position.xy + offset, 0., 1.);
        }`,
      fragmentShader: 'varying vec3 shade; void main() { gl_FragColor = vec4(shade, 1.); }',
    });
    const { index, attributes } = new three.PlaneGeometry();
    const geometry = new three.InstancedBufferGeometry().setIndex(index).setAttribute('position', attributes.position);
    return [new three.Mesh(geometry, material), bindInstances(geometry, vec, { offset: ['x', 'y'], tint: rgb })];
  },
  instancedMesh(vec) {
    const mesh = new three.InstancedMesh(new three.PlaneGeometry(), new three.MeshBasicMaterial(), 0);
    return [mesh, bindInstances(mesh, vec, { instanceMatrix: 'matrix', instanceColor: rgb })];
  },
};

/** The buffers that a context has made and not deleted. */
function liveBuffers(gl) {
  const live = new Set();
  const { createBuffer, deleteBuffer } = gl;
  gl.createBuffer = () => {
    const buffer = createBuffer.call(gl);
    live.add(buffer);
    return buffer;
  };
  gl.deleteBuffer = (buffer) => {
    live.delete(buffer);
    deleteBuffer.call(gl, buffer);
  };
  return live;
}

/** Renders a frame for each list of `[cell, shade]` rows, and reports what it shows. */
window.play = (target, frames) => {
  const renderer = new three.WebGLRenderer();
  renderer.outputColorSpace = three.LinearSRGBColorSpace;
  renderer.setSize(SIDE, SIDE);
  const gl = renderer.getContext();
  const buffers = liveBuffers(gl);
  const camera = new three.OrthographicCamera(0, SIDE, SIDE, 0, -1, 1);
  const vec = new ParallelVec(schema);
  const [object, binding] = TARGETS[target](vec);
  const pixels = new Uint8Array(4 * SIDE * SIDE);

  const reports = frames.map((rows) => {
    vec.clear();
    vec.extend(rows.map(([cell, shade]) => rowFor(cell, shade)));
    if (vec.length === 1) vec.shrinkToFit();
    binding.update();
    renderer.render(object, camera);
    gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    const cells = Array.from({ length: SIDE * SIDE }, (_, cell) => [cell, pixels[4 * cell]]);
    const drawn = cells.filter(([cell]) => pixels[4 * cell + 1] > 0);
    return { drawn, error: gl.getError(), buffers: buffers.size, generation: vec.generation };
  });
  binding.dispose();
  object.geometry.dispose();
  return { reports, leaked: buffers.size };
};
