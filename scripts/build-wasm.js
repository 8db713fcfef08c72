// Compiles an AssemblyScript entry and writes the module, its inlined bytes and its TypeScript declarations.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { root } from './once.js';

const FLAGS = '--runtime stub --importMemory --noExportMemory --noAssert --enable simd --use abort= --bindings raw';

async function compile(entry) {
  const files = {};
  const { error, stderr } = await asc.main(
    [entry, '--baseDir', root, '--outFile', 'kernels.wasm', ...FLAGS.split(' ')],
    {
      writeFile(name, contents) {
        files[name] = contents;
      },
    },
  );
  if (error) throw new Error(`AssemblyScript failed:\n${stderr}`);
  return files;
}

// Helpers are inlined and loops are not: engines tier up a function at a time, and asc's own settings would merge
// every loop into its dispatcher.
function optimize(bytes) {
  const module = binaryen.readBinary(bytes);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // So that the loads of operands that an operation does not use are dropped.
  binaryen.setTrapsNeverHappen(true);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(400);
  module.optimize();
  module.optimize();
  if (module.getNumDataSegments() > 0) throw new Error('The module has static data, which would overwrite rows');
  // A section named for the code lets a heap refuse the module of another release.
  const id = `parallel-vec:${createHash('sha256').update(module.emitBinary()).digest('hex').slice(0, 12)}`;
  module.addCustomSection(id, new Uint8Array());
  return { id, bytes: module.emitBinary() };
}

function declarations(bindings) {
  const functions = [...bindings.matchAll(/export function (\w+\(.*\): \w+);/g)];
  return `export interface Kernels {\n${functions.map((match) => `  ${match[1]};\n`).join('')}}\n`;
}

// A character a byte: base64 would hide the module's repeats from gzip. Flipping the bits of 41 turns the commonest
// bytes into characters that need no escape.
function literal(bytes) {
  const plain = (byte) => byte >= 32 && byte < 127 && !"'\\<".includes(String.fromCharCode(byte));
  const text = (byte) => (plain(byte) ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, '0')}`);
  return `'${Array.from(bytes, (byte) => text(byte ^ 41)).join('')}'`;
}

export async function buildWasm(entry, folder) {
  const files = await compile(entry);
  const { id, bytes } = optimize(files['kernels.wasm']);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'kernels.wasm'), bytes);
  writeFileSync(
    join(folder, 'kernels.ts'),
    `${declarations(files['kernels.d.ts'])}
export const KERNEL_ID: string = '${id}';
export const KERNEL_BYTES: string = ${literal(bytes)};
`,
  );
}
