// The limits that docs/vectorize.md states. Each gives a reason at once.

/** Characters in one function's source. */
export const MAX_SOURCE = 100_000;
/** Calls within calls. */
export const MAX_CALL_DEPTH = 32;
/** Operations in the compiled loop, and those made on the way to it, of which most are never needed. */
export const MAX_OPERATIONS = 20_000;
export const MAX_NODES_MADE = 100_000;
/** Statements and expressions visited, each counted again when it is inlined or unrolled. */
export const MAX_STEPS = 500_000;
/** Elements of an `array` field, or of an array made with `new`. */
export const MAX_ELEMENTS = 256;
/** Elements of an array that is not looked up in memory, where the index is known only at run time. */
export const MAX_CHOICES = 64;
/** Numbers in the uniforms, with those from outer names that change. */
export const MAX_UNIFORMS = 4096;
/** Bytes a row in the fields that are used. */
export const MAX_ROW_BYTES = 8192;
/** Specializations of one body, each for other values of its outer names. */
export const MAX_SPECIALIZATIONS = 16;
/** Characters in a string that the body builds. */
export const MAX_STRING = 4096;
export const MAX_TOTALS = 64;
/** Elements of a local array of numbers or booleans, and of all those that live in memory together. */
export const MAX_ARRAY_LENGTH = 4096;
export const MAX_ELEMENTS_IN_MEMORY = 131_072;
/** Loops that stay loops. The memory that an engine needs to optimize a function grows faster than their number. */
export const MAX_LOOPS = 256;
