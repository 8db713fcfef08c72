// Builds dist/ as it is published: with CommonJS too, for hosts such as jest whose `require` cannot load ES modules.
import './build.js';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, entries } from './bundle.js';
import { root } from './once.js';

await bundle('.cjs', { format: 'cjs', dts: false, clean: false, outputOptions: { strict: true } });

// A second copy of the declarations would make each class a stranger to its twin, in a project that has both formats.
for (const name of Object.keys(entries)) {
  const text = `// @ts-ignore: only the types come from the ES module.\nexport * from './${name}.js';\n`;
  writeFileSync(join(root, 'dist', `${name}.d.cts`), text);
}
