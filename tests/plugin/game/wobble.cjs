// A CommonJS package with private names.
const PHASES = [0.5, 1.5, 2.5];

function wave(t, phase) {
  return Math.sin(t + phase) / PHASES.length;
}

module.exports = (t) => PHASES.reduce((sum, phase) => sum + wave(t, phase), 0);
