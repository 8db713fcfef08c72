import { parentPort } from 'node:worker_threads';
import { ParallelVec } from 'parallel-vec';
import { schema } from '../fixtures/version-1.js';

parentPort.on('message', (given) => {
  const vec = ParallelVec.fromSnapshot(schema, given);
  const snapshot = vec.snapshot();
  parentPort.postMessage({ rows: vec.toArray(), snapshot }, [snapshot.buffer]);
});
