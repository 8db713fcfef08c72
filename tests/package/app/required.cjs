// The test makes report.cjs from report.js.
const { report } = require('./report.cjs');

module.exports = report({
  core: require('parallel-vec'),
  vectorize: require('parallel-vec/vectorize').vectorize,
  math: require('parallel-vec/math'),
  curves: require('parallel-vec/curves'),
  crowds: require('parallel-vec/crowd'),
  bridge: require('parallel-vec/three'),
  arrow: require('parallel-vec/arrow'),
  BufferGeometry: require('three').BufferGeometry,
});
