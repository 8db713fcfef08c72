// The plugin for programs with no bundler: node --import parallel-vec/register app.js
import Module from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Loaded, tagFile, tagLoaded, wantsMaps } from './hosts/node.ts';
import { DIST } from './library.ts';

/** Node's types for release 20 have neither `registerHooks` nor `_compile`. */
const loader = Module as unknown as {
  registerHooks?(hooks: {
    load(url: string, context: object, next: (url: string, context: object) => Loaded): Loaded;
  }): void;
  readonly prototype: { _compile(code: string, path: string, ...rest: unknown[]): unknown };
  [REGISTERED]?: true;
};

/** vitest runs this file again for each test file that a process takes. */
const REGISTERED: unique symbol = Symbol.for('parallel-vec/register');

function register(): void {
  if (loader.registerHooks) {
    loader.registerHooks({ load: (url, context, next) => tagLoaded(url, next(url, context), wantsMaps()) });
    return;
  }
  if (!Module.register)
    throw new Error(`parallel-vec/register needs Node 20.6 or later, and this is ${process.version}`);
  Module.register(pathToFileURL(join(DIST, 'node-hooks.js')), { data: { withMaps: wantsMaps() } });
  // `require` does not go through the hooks thread.
  const compile = loader.prototype._compile;
  loader.prototype._compile = function (code, path, ...rest) {
    return compile.call(this, tagFile(code, path, wantsMaps()), path, ...rest);
  };
}

if (!loader[REGISTERED]) register();
loader[REGISTERED] = true;
