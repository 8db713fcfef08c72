// Uses every entry point. The library comes in as arguments, so that it can be imported or required.
export function report({
  core,
  vectorize,
  math: { smoothstep },
  curves: { CurveSet },
  crowds: { Crowd, Rig },
  bridge,
  arrow,
  BufferGeometry,
}) {
  const { f32, f64, kernel, ParallelVec, simd } = core;
  const schema = { x: f32, vx: f32 };
  const vec = new ParallelVec(schema);
  for (let x = 0; x < 100; x++) vec.push({ x, vx: 2 });
  const move = kernel(schema, { dt: f32 }, (p, { dt }) => {
    p.x = p.x.add(p.vx.mul(dt));
  });
  move(vec, { dt: 0.5 });
  simd.mul(vec.columns.x, vec.columns.x, 2);
  vec.retain((row) => row.x > 100);
  vec.sortBy('x', { descending: true });

  // Its outer names, and those of `smoothstep`, have to be found after each bundler has renamed them.
  const ease = vectorize(
    [f32],
    {},
    (p) => {
      p[0] = smoothstep(0, 4, p[0]);
    },
    { uses: () => [smoothstep] },
  );
  const eased = ParallelVec.from([f32], [[1]]);
  ease(eased);

  const curves = new CurveSet();
  const ramp = curves.add({ times: [0, 2], values: [0, 10] });
  const pose = curves.sampler();
  pose.sample(0.5);

  const slide = { node: 'hip', path: 'translation', curve: { times: [0, 2], values: [0, 0, 0, 8, 0, 0] } };
  const crowd = new Crowd(new Rig({ nodes: [{ name: 'hip' }], clips: [{ name: 'Slide', channels: [slide] }] }));
  crowd.add({ clip: 'Slide' });
  crowd.update(0.5);

  const geometry = new BufferGeometry();
  bridge.bindGeometry(geometry, vec, { state: ['x', 'vx'] });

  return {
    backends: {
      vector: vec.backend,
      kernel: move.backend,
      vectorize: ease.backend,
      curves: curves.backend,
      crowd: crowd.backend,
    },
    length: vec.length,
    sum: simd.sum(vec.columns.x),
    first: vec.first(),
    sample: pose.get(ramp),
    eased: eased.get(0)[0],
    hip: crowd.matrices[12],
    vertex: [...geometry.attributes.state.array.subarray(0, 2)],
    fromArrow: arrow.fromArrowIPC({ x: f64 }, arrow.toArrowIPC(vec)).last(),
  };
}
