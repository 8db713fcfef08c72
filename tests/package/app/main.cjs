const { report } = require('./report.js');

const core = require('parallel-vec');
const curves = require('parallel-vec/curves');
const bridge = require('parallel-vec/three');
const arrow = require('parallel-vec/arrow');

console.log(JSON.stringify(report(core, curves, bridge, arrow, require('three'))));
