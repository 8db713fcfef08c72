// Tells this library's own files, and the builds that use `vectorize`.
/// <reference types="node" />
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { REGISTRY } from './tagger/registry.ts';

/** The folder of the built library. It is no `node_modules/parallel-vec` where a checkout is linked. */
export const DIST: string = join(dirname(createRequire(import.meta.url).resolve('parallel-vec/package.json')), 'dist');

const distPattern = DIST.split(/[\\/]/)
  .map((part) => part.replace(/[$()*+.?[\]^{|}]/g, '\\$&'))
  .join('[\\\\/]');

/** Matches the paths of the library and of its parser. esbuild needs a pattern that Go can read too. */
export const LIBRARY_FILES: RegExp = new RegExp(
  `(^${distPattern}|[\\\\/]node_modules[\\\\/](parallel-vec|acorn)[\\\\/]dist)[\\\\/].*\\.[cm]?js(\\?|$)`,
);

/** Matches code that holds `vectorize`, which reads the tags, or that imports it. A build with none gets no tags. */
export const USES_VECTORIZE: RegExp = new RegExp(`\\b${REGISTRY}\\b|["'\`]parallel-vec/vectorize["'\`]`);

/** Matches the code of Vite and vitest, which runs beside a program. */
export const VITE_FILES: RegExp = /[\\/]node_modules[\\/](vite|vitest|@vitest)[\\/]/;
