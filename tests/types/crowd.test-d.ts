import { array, boxed, f32, ParallelVec, u32 } from 'parallel-vec';
import { Crowd, type FinishedClip } from 'parallel-vec/crowd';
import { bindCrowd, rigFromModel } from 'parallel-vec/three';
import { DirectionalLight, Group, PerspectiveCamera, Raycaster } from 'three';
import { expectTypeOf, test } from 'vitest';

const model = new Group();
const crowd = new Crowd(rigFromModel(model, []), { layers: { arms: { from: 'spine' }, flinch: { additive: true } } });
const enemies = new ParallelVec({
  actor: u32,
  pos: { x: f32, y: f32, z: f32 },
  heading: f32,
  tint: array(f32, 3),
  name: boxed(),
});

test('place takes the fields of its rows', () => {
  crowd.place(enemies, { id: 'actor', position: 'pos', yaw: 'heading', scale: 'heading', color: 'tint' });
  crowd.place(enemies.range(0, 1), { id: 'actor', position: [['pos', 'x'], 'heading', ['pos', 'z']] });
  // @ts-expect-error There is no such field.
  crowd.place(enemies, { id: 'actor', position: 'place' });
  // @ts-expect-error A yaw is one number.
  crowd.place(enemies, { id: 'actor', position: 'pos', yaw: 'tint' });
  // @ts-expect-error An id is a number.
  crowd.place(enemies, { id: 'name', position: 'pos' });
  // @ts-expect-error The position is missing.
  crowd.place(enemies, { id: 'actor' });
});

test('what one call gives, the next takes', () => {
  expectTypeOf(crowd.finished).toEqualTypeOf<readonly FinishedClip[]>();
  for (const { id, layer } of crowd.finished) {
    crowd.set(id, crowd.get(id, { layer }));
    crowd.stop(id, { layer, fade: 0.2 });
  }
  const sun = new DirectionalLight();
  const binding = bindCrowd(crowd, model, {
    cameras: [new PerspectiveCamera(), sun, sun.shadow.camera],
    levels: [{ distance: 30, model }],
  });
  expectTypeOf(binding.idOf(new Raycaster().intersectObject(binding.object)[0])).toEqualTypeOf<number | undefined>();
});
