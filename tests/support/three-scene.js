// A small three.js scene with one body. It is only ever bundled, to measure what the plugin adds.
import { f32, ParallelVec } from 'parallel-vec';
import { vectorize } from 'parallel-vec/vectorize';
import {
  BoxGeometry,
  DirectionalLight,
  InstancedMesh,
  MathUtils,
  MeshStandardMaterial,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';

const direction = new Vector3();
const rows = new ParallelVec({ x: f32, y: f32, z: f32 });
const step = vectorize(rows.schema, {}, (p) => {
  p.x = MathUtils.damp(p.x, direction.copy(p).length(), 4, 0.1);
});

const [renderer, scene, camera] = [new WebGLRenderer(), new Scene(), new PerspectiveCamera()];
scene.add(new DirectionalLight(), new InstancedMesh(new BoxGeometry(), new MeshStandardMaterial(), 9));
renderer.setAnimationLoop(() => {
  step(rows);
  renderer.render(scene, camera);
});
