// The one door through which the other packages reach what `index.ts` does not export. None of it is public.
export { checkApart, column, refuseColumn } from './bulk/operands.ts';
export { detach, READ, streamStaged, WRITE } from './bulk/stream.ts';
export { type Uses, uses, usesOf } from './compiler/uses.ts';
export { type Arena, arenaOf, type Block } from './memory/arena.ts';
export { poolOf } from './memory/heap.ts';
export { checkModule, inlinedModule, instantiate } from './memory/module.ts';
export { columnView, Span, spanOf } from './memory/span.ts';
export { split, threadsOf, worthSplitting } from './memory/split.ts';
export { checkElement } from './schema/check.ts';
export { Scratch, Type } from './schema/elements.ts';
export { checkFunction, checkOptions, show, showField, warnOnce } from './schema/messages.ts';
export { checkCount, isIndex } from './store/bounds.ts';
