// Whole frames of the programs in examples/, with each phase's share.
import { Heap } from 'parallel-vec';
import { median } from '../harness.js';
import { compare, PROGRAMS } from '../programs.js';

const [PLAIN, ONE_THREAD] = ['typed arrays', 'one thread'];
const FRAMES_A_TURN = { bullets: 200, smoke: 5 };
const sum = (values) => values.reduce((a, b) => a + b, 0);

/**
 * A contender that plays a fixed number of frames a turn. A frame's cost changes as a flock gathers, so both sides
 * must be at the same frame, however fast they are. Only the phases in `counted` go into its time.
 */
function player({ phases }, frames, counted = Object.keys(phases)) {
  const turns = Object.fromEntries(Object.keys(phases).map((name) => [name, []]));
  function time() {
    const times = Array.from({ length: frames }, () => {
      const frame = {};
      for (const [name, phase] of Object.entries(phases)) {
        const start = performance.now();
        phase();
        frame[name] = performance.now() - start;
      }
      return frame;
    });
    // A mean, since a short phase takes only a few ticks of a browser's clock.
    for (const name in turns) turns[name].push(sum(times.map((frame) => frame[name])) / frames);
    return 1e6 * median(times.map((frame) => sum(counted.map((name) => frame[name]))));
  }
  return { time, phases: counted, msOf: (name) => median(turns[name]) };
}

function race(name, versions, counted) {
  const [ours, theirs] = Object.values(versions);
  const players = [ours, theirs].map((program) => player(program, FRAMES_A_TURN[name] ?? 15, counted));
  const [first, second] = players;
  return {
    contenders: Object.fromEntries(Object.keys(versions).map((label, k) => [label, players[k]])),
    check: () => compare(name, ours, theirs),
    figures: () =>
      (first.phases.length > 1 ? first.phases : []).flatMap((phase) => [
        { label: phase, value: first.msOf(phase), unit: 'ms' },
        { label: `${phase} ratio`, value: second.msOf(phase) / first.msOf(phase), unit: '×' },
      ]),
  };
}

const againstPlain = (name, target) => ({
  name,
  unit: 'frame',
  targets: { [PLAIN]: target },
  setup() {
    const { ours, plain, size } = PROGRAMS[name];
    return race(name, { 'parallel-vec': ours(size), [PLAIN]: plain(size) });
  },
});

const threaded = (name, target, phase) => ({
  name: `${name}${phase ? `, ${phase} alone,` : ''} on two threads`,
  unit: 'frame',
  targets: { [ONE_THREAD]: target },
  async setup() {
    const heap = new Heap({ threads: 2 });
    await heap.ready;
    if (heap.threads < 2) return { skipped: heap.reason };
    const { ours, size } = PROGRAMS[name];
    const versions = { 'two threads': ours(size, heap), [ONE_THREAD]: ours(size, new Heap()) };
    return { ...race(name, versions, phase && [phase]), dispose: () => heap.dispose() };
  },
});

/** A heap without WebAssembly makes the example's own body run as JavaScript. */
const uncompiled = (name, target, phase) => ({
  name: `${name}, ${phase} alone, not compiled`,
  unit: 'frame',
  targets: { [PLAIN]: target },
  setup() {
    const { ours, plain, size } = PROGRAMS[name];
    return race(name, { 'as JS': ours(size, new Heap({ backend: 'js' })), [PLAIN]: plain(size) }, [phase]);
  },
});

export default [
  againstPlain('emitter', 2),
  againstPlain('boids', 3),
  againstPlain('nbody', 3),
  againstPlain('flow', 2),
  againstPlain('bullets', 1.5),
  againstPlain('smoke', 1.5),
  againstPlain('cloth', 1.6),
  againstPlain('splash', 1.3),
  uncompiled('boids', 0.2, 'neighbours'),
  threaded('emitter'),
  threaded('boids'),
  threaded('boids', 1.6, 'neighbours'),
  threaded('nbody', 1.6),
  threaded('flow'),
  threaded('bullets'),
  threaded('smoke'),
];
