import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import parallelVec from 'parallel-vec/plugin';

// A page that is isolated from other origins can have threads, and a clock fine enough to time one step.
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

const folder = import.meta.dirname;
const input = readdirSync(folder).flatMap((name) => (name.endsWith('.html') ? join(folder, name) : []));

export default {
  plugins: [parallelVec.vite()],
  server: { headers },
  preview: { headers },
  // three.js alone is over the usual limit.
  build: { rolldownOptions: { input }, chunkSizeWarningLimit: 1000 },
};
