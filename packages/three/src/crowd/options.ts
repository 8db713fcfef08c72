import type { Camera, Light, Object3D } from 'three';
import { checkOptions } from '../../../core/src/internal.ts';
import { checkList } from '../../../crowd/src/internal.ts';
import { show } from '../show.ts';
import { isViewer } from './sight.ts';

/** A simpler model with the same bones, for characters further than `distance` from the first camera. */
export interface CrowdLevel {
  readonly distance: number;
  readonly model: Object3D;
}

export interface CrowdBindingOptions {
  /**
   * Only characters that one of these can see are posed and drawn. After the view's own camera, list each light that
   * casts their shadows, or its shadow camera.
   */
  readonly cameras?: readonly (Camera | Light)[];
  readonly levels?: readonly CrowdLevel[];
}

export function checkModel(where: string, model: Object3D): void {
  if (!model?.isObject3D) throw new TypeError(`${where}: the model must be an Object3D, got ${show(model)}`);
}

/** Checked copies, with the levels in order of distance. Each has the start of its errors. */
export function readOptions(options: CrowdBindingOptions): {
  cameras: (Camera | Light)[];
  levels: (CrowdLevel & { where: string })[];
} {
  checkOptions('bindCrowd', options, ['cameras', 'levels']);
  const { cameras = [], levels = [] } = options;
  checkList('bindCrowd', 'cameras', cameras);
  checkList('bindCrowd', 'levels', levels);
  for (const [index, camera] of cameras.entries()) {
    if (index === 0 ? (camera as Camera)?.isCamera : isViewer(camera)) continue;
    const wanted = index === 0 ? 'a Camera' : 'a Camera, or a light that has a shadow';
    throw new TypeError(`bindCrowd: cameras[${index}] must be ${wanted}, got ${show(camera)}`);
  }
  if (levels.length > 0 && cameras.length === 0) {
    throw new TypeError('bindCrowd: levels need a camera to measure from; add cameras: [camera]');
  }
  const read = Array.from(levels, (level, index) => {
    const where = `bindCrowd: level ${index}`;
    checkOptions(where, level, ['distance', 'model']);
    const { distance, model } = level;
    if (typeof distance !== 'number') throw new TypeError(`${where}: distance must be a number, got ${show(distance)}`);
    if (!Number.isFinite(distance) || distance < 0) {
      throw new RangeError(`${where}: distance must be finite and not negative, got ${distance}`);
    }
    checkModel(where, model);
    return { distance, model, where };
  });
  return { cameras: [...cameras], levels: read.sort((a, b) => a.distance - b.distance) };
}
