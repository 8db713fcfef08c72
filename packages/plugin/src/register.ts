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
  readonly prototype: { _compile(code: string, path: string, format?: string, ...rest: unknown[]): unknown };
  [REGISTERED]?: true;
};

/** vitest runs this file again for each test file that a process takes. */
const REGISTERED: unique symbol = Symbol.for('parallel-vec/register');

function register(): void {
  if (loader.registerHooks)
    loader.registerHooks({ load: (url, context, next) => tagLoaded(url, next(url, context), wantsMaps()) });
  else if (Module.register)
    Module.register(pathToFileURL(join(DIST, 'node-hooks.js')), { data: { withMaps: wantsMaps() } });
  else throw new Error(`parallel-vec/register needs Node 20.6 or later, and this is ${process.version}`);

  const compile = loader.prototype._compile;
  loader.prototype._compile = function (code, path, format, ...rest) {
    const isForHooks = loader.registerHooks !== undefined && /^module|typescript$/.test(format ?? '');
    return compile.call(this, isForHooks ? code : tagFile(code, path, wantsMaps()), path, format, ...rest);
  };
}

if (!loader[REGISTERED]) register();
loader[REGISTERED] = true;
