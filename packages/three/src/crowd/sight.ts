// The volumes that cameras and lights see, as planes in the space of a crowd's placements.
import {
  type ArrayCamera,
  type Camera,
  type DirectionalLight,
  type Light,
  type LightShadow,
  Matrix4,
  type Object3D,
  type PerspectiveCamera,
  type PointLight,
  Vector3,
} from 'three';

/** The numbers of one volume: six planes, each a unit normal that points inwards and a distance. */
export const VOLUME = 24;

type Caster = Light & { readonly shadow: LightShadow };

/** A shadow with a camera for each cascade, as `SunLight` has. */
interface Cascades {
  getCamera?(index: number): Camera;
  updateMatrices(light: Light, view: Camera): void;
}

export function isViewer(value: unknown): boolean {
  return (value as Camera)?.isCamera === true || ((value as Caster)?.isLight && (value as Caster).shadow !== undefined);
}

export class Sight {
  planes: Float64Array = new Float64Array(VOLUME);
  /** The numbers of `planes` that are in use. */
  length: number = 0;
  readonly #viewers: readonly (Camera | Light)[];
  readonly #object: Object3D;
  /** For each viewer, the light that it is or that it is the shadow camera of. */
  readonly #lights: (Caster | undefined)[];
  readonly #clip = new Matrix4();
  readonly #eye = new Vector3();
  readonly #aim = new Vector3();
  /** The scene as it was when last searched for lights. */
  #root: Object3D | undefined;
  #children = 0;

  constructor(viewers: readonly (Camera | Light)[], object: Object3D) {
    this.#viewers = viewers;
    this.#object = object;
    this.#lights = viewers.map((viewer) => ((viewer as Light).isLight ? (viewer as Caster) : undefined));
  }

  /** Takes the cameras, the lights and the object as they are now, which is ahead of their last render. */
  update(): void {
    this.#object.updateWorldMatrix(true, false);
    this.#findLights();
    this.length = 0;
    for (let i = 0; i < this.#viewers.length; i++) {
      const light = this.#lights[i];
      const viewer = this.#viewers[i] as ArrayCamera;
      (light ?? viewer).updateWorldMatrix(true, false);
      if (light) this.#addLight(light);
      else if (!viewer.isArrayCamera) this.#addCamera(viewer);
      else for (let k = 0; k < viewer.cameras.length; k++) this.#addCamera(viewer.cameras[k]);
    }
  }

  /** three.js moves a shadow camera only while it renders, which is too late, and the camera does not know its light. */
  #findLights(): void {
    let root = this.#object;
    while (root.parent) root = root.parent;
    if (root === this.#root && root.children.length === this.#children) return;
    this.#root = root;
    this.#children = root.children.length;
    // The first viewer is the view itself.
    if (this.#lights.lastIndexOf(undefined) > 0) this.#search(root);
  }

  #search(object: Object3D): void {
    const index = (object as Light).isLight ? this.#viewers.indexOf((object as Caster).shadow?.camera) : -1;
    if (index >= 0) this.#lights[index] = object as Caster;
    for (let i = 0; i < object.children.length; i++) this.#search(object.children[i]);
  }

  #addLight(light: Caster): void {
    const { shadow } = light;
    const camera = shadow.camera as PerspectiveCamera;
    if ((light as unknown as PointLight).isPointLight) {
      // Its one camera is turned to each face of a cube.
      const far = (light as unknown as PointLight).distance || camera.far;
      const { elements } = this.#clip.identity();
      for (let axis = 0; axis < 3; axis++) elements[12 + axis] = -light.matrixWorld.elements[12 + axis];
      elements[15] = far;
      this.#addClip();
      return;
    }
    const { target, isDirectionalLight } = light as unknown as Partial<DirectionalLight>;
    if (target?.parent) target.updateWorldMatrix(true, false);
    // A shadow map that will not be drawn again keeps its camera and its matrix.
    const isRedrawn = shadow.autoUpdate || shadow.needsUpdate;
    if (isRedrawn && isDirectionalLight) {
      this.#addSun(light as unknown as DirectionalLight);
      return;
    }
    const cascades: Cascades = shadow;
    if (isRedrawn) cascades.updateMatrices(light, this.#viewers[0] as Camera);
    for (let i = 0; i < shadow.getViewportCount(); i++) this.#addCamera(cascades.getCamera?.(i) ?? camera);
  }

  /** The commonest light is aimed here, since three.js's own way allocates. */
  #addSun({ matrixWorld, target, shadow: { camera, map } }: DirectionalLight): void {
    // The renderer does this before it draws a shadow map for the first time.
    if (!map) camera.updateProjectionMatrix();
    const eye = this.#eye.setFromMatrixPosition(matrixWorld);
    const { elements } = this.#clip
      .identity()
      .lookAt(eye, this.#aim.setFromMatrixPosition(target.matrixWorld), camera.up);
    eye.toArray(elements, 12);
    this.#clip.invert().premultiply(camera.projectionMatrix);
    this.#addClip();
  }

  #addCamera(camera: Camera): void {
    this.#clip.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    this.#addClip();
  }

  /** Adds the volume in which x, y and z are all from −w to w. That holds every convention's range of depths. */
  #addClip(): void {
    const { elements } = this.#clip.multiply(this.#object.matrixWorld);
    if (this.length === this.planes.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.planes);
      this.planes = grown;
    }
    const { planes } = this;
    for (let side = 0; side < 6; side++, this.length += 4) {
      const at = this.length;
      for (let k = 0; k < 4; k++)
        planes[at + k] = elements[4 * k + 3] + (side & 1 ? 1 : -1) * elements[4 * k + (side >> 1)];
      const size = Math.sqrt(
        planes[at] * planes[at] + planes[at + 1] * planes[at + 1] + planes[at + 2] * planes[at + 2],
      );
      for (let k = 0; k < 4; k++) planes[at + k] /= size;
    }
  }
}
