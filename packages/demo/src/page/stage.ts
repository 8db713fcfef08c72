// The renderer, the camera, the floor and the glow.
import {
  ACESFilmicToneMapping,
  Color,
  Fog,
  type Object3D,
  PerspectiveCamera,
  PolarGridHelper,
  Scene,
  Vector2,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import type { View } from './exhibit.ts';

const NIGHT = 0x11131f;
const FLOOR_LINES = 0x272c48;
const PANEL_WIDTH = 280;

function createRenderer(canvas: HTMLCanvasElement): WebGLRenderer {
  try {
    return new WebGLRenderer({ canvas });
  } catch (cause) {
    throw new Error(`The demo needs WebGL 2, and could not start: ${(cause as Error).message}`, { cause });
  }
}

/** Shows `subject` on a canvas that fills the window, and returns what draws a frame. */
export function createStage(canvas: HTMLCanvasElement, subject: Object3D, view: View): () => void {
  const renderer = createRenderer(canvas);
  renderer.toneMapping = ACESFilmicToneMapping;

  const scene = new Scene().add(new PolarGridHelper(24, 0, 12, 128, FLOOR_LINES, FLOOR_LINES), subject);
  scene.background = new Color(NIGHT);
  scene.fog = new Fog(NIGHT, 16, 45);

  const camera = Object.assign(view.camera ?? new PerspectiveCamera(), { fov: 40, near: 0.1, far: 200 });
  camera.position.set(...view.from);
  const controls = new OrbitControls(camera, canvas);
  controls.target.set(...view.at);
  controls.enabled = !view.fixed;
  if (view.fixed) canvas.style.cursor = 'crosshair';
  Object.assign(controls, { enableDamping: true, maxPolarAngle: 1.5, minDistance: 4, maxDistance: 60 });

  // The composer's buffers hold floats, so faint sparks add up where bytes would round them to nothing.
  const composer = new EffectComposer(renderer);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(new Vector2(1, 1), 0.16, 0.25, 0.1));
  composer.addPass(new OutputPass());

  function resize(): void {
    const ratio = Math.min(devicePixelRatio, 2);
    const [width, height] = [innerWidth, innerHeight].map((side) => Math.max(1, Math.round(side * ratio)));
    renderer.setSize(width, height, false);
    composer.setSize(width, height);
    // The picture moves away from the panel: to the right, or up on a narrow screen.
    const [right, up] = innerWidth > 640 ? [PANEL_WIDTH / 2, 0] : [0, innerHeight / 5];
    camera.setViewOffset(innerWidth, innerHeight, -right, up, innerWidth, innerHeight);
    camera.zoom = Math.min(1, camera.aspect * 0.8);
    camera.updateProjectionMatrix();
  }
  addEventListener('resize', resize);
  resize();

  // The camera moves after each picture, so that the next step sees the view in which it will be drawn.
  controls.update();
  return () => {
    composer.render();
    controls.update();
  };
}
