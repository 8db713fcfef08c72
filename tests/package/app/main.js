import * as core from 'parallel-vec';
import * as arrow from 'parallel-vec/arrow';
import * as crowds from 'parallel-vec/crowd';
import * as curves from 'parallel-vec/curves';
import * as math from 'parallel-vec/math';
import * as bridge from 'parallel-vec/three';
import { vectorize } from 'parallel-vec/vectorize';
import { BufferGeometry } from 'three';
import { report } from './report.js';

console.log(JSON.stringify(report({ core, vectorize, math, curves, crowds, bridge, arrow, BufferGeometry })));
