import * as core from 'parallel-vec';
import * as arrow from 'parallel-vec/arrow';
import * as curves from 'parallel-vec/curves';
import * as bridge from 'parallel-vec/three';
import { BufferGeometry } from 'three';
import { report } from './report.js';

console.log(JSON.stringify(report({ core, curves, bridge, arrow, BufferGeometry })));
