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
function optimize(bytes, isPublished) {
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
  if (isPublished) module.addCustomSection(id, new Uint8Array());
  return { id, bytes: module.emitBinary() };
}

function declarations(bindings) {
  const functions = [...bindings.matchAll(/export function (\w+\(.*\): \w+);/g)];
  return `export interface Kernels {\n${functions.map((match) => `  ${match[1]};\n`).join('')}}\n`;
}

/** Common characters of minified JS. `inlinedModule` in the core expects this many. */
const LETTERS = 'et,sn()ic=foarl;{]}u0d2+';

// A character a byte: base64 would hide the module's repeats from gzip. Flipping the bits of 41 turns most bytes into
// characters that need no escape. The commonest then trade places with LETTERS, to which gzip gives its shortest codes
// in a bundle. The text starts with the pairs that traded.
function literal(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codes = counts.map((_, byte) => byte ^ 41);
  const pairs = [...Buffer.from(LETTERS)].flatMap((letter, rank) => {
    const given = codes[commonest[rank]];
    codes[codes.indexOf(letter)] = given;
    codes[commonest[rank]] = letter;
    return [given, letter];
  });
  const plain = (code) => code >= 32 && code < 127 && !"'\\<".includes(String.fromCharCode(code));
  const text = (code) => (plain(code) ? String.fromCharCode(code) : `\\x${code.toString(16).padStart(2, '0')}`);
  return `'${[...pairs, ...bytes.map((byte) => codes[byte])].map(text).join('')}'`;
}

export async function buildWasm(entry, folder, isPublished) {
  const files = await compile(entry);
  const { id, bytes } = optimize(files['kernels.wasm'], isPublished);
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
