// Small rigs made by hand.
import { Rig } from 'parallel-vec/crowd';

const slide = (name, duration, axis) => {
  const end = [0, 0, 0].with(axis, duration);
  return {
    name,
    channels: [{ node: 0, path: 'translation', curve: { times: [0, duration], values: [0, 0, 0, ...end] } }],
  };
};

/** One joint, whose translation along x, y or z is the time within the clip of that name. */
export const slider = new Rig({
  nodes: [{ name: 'hip' }],
  clips: [slide('x', 2, 0), slide('y', 4, 1), slide('z', 1, 2), { name: 'still', channels: [] }],
});

/** A chain in which every joint turns and slides, in three clips of three kinds. */
export function chain(length) {
  const nodes = Array.from({ length }, (_, i) => ({ parent: i - 1, translation: [0, 0.1, 0] }));
  const clips = Object.entries({ linear: 1, step: 1, cubic: 3 }).map(([interpolation, parts]) => ({
    name: interpolation,
    channels: nodes.flatMap((_, node) =>
      Object.entries({ rotation: 4, translation: 3 }).map(([path, size]) => {
        const values = Array.from({ length: 4 * parts * size }, (_, i) => Math.sin(node + 3 * i * i));
        return { node, path, curve: { times: [0, 0.5, 1.25 + node / 1000, 2.5], values, interpolation } };
      }),
    ),
  }));
  return new Rig({ nodes, clips });
}

/** Adds characters of `chain` in every kind of state. */
export function populate(crowd, count) {
  for (let i = 0; i < count; i++) {
    const id = crowd.add({
      clip: i % 3,
      fromClip: (i >> 2) % 3,
      time: 0.37 * i,
      weight: (i % 5) / 4,
      speed: Math.cos(i),
      loop: ['repeat', 'once', 'mirror'][(i >> 1) % 3],
    });
    if (i % 7 === 0) crowd.play(id, 'linear', { fade: 1e6, loop: crowd.get(id).loop });
  }
  return crowd;
}
