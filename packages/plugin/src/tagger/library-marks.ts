// This library and its parser need no tags, and have many closures. Marks around their modules let the tagger find
// them again in a minified chunk.

const [START, END] = ['Start', 'End'].map((name) => `globalThis.__parallelVec${name}=0`);

/** Assignments to a global survive every minifier, in order. No line moves, so the module's source map still fits. */
export function markAsLibrary(code: string): string {
  const [directive] = /^(["']use strict["'];)?/.exec(code) as RegExpExecArray;
  return `${directive}${START};${code.slice(directive.length)}\n;${END};`;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The marks in a chunk, and the code between each pair. */
export function findLibrary(code: string): { readonly marks: Span[]; readonly spans: Span[] } {
  const [marks, spans]: Span[][] = [[], []];
  let start: number | undefined;
  for (const { 0: text, 1: name, index } of code.matchAll(/globalThis\.__parallelVec(Start|End) ?= ?0/g)) {
    marks.push({ start: index, end: index + text.length });
    if (name === 'End' && start !== undefined) spans.push({ start, end: index });
    start = name === 'Start' ? index : undefined;
  }
  return { marks, spans };
}
