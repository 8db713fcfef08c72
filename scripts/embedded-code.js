// Minifiers leave strings alone, so the code that the core keeps in template literals would ship with its layout.

const FILES = /packages[\\/]core[\\/]src[\\/](rows[\\/][\w-]+|memory[\\/]worker)\.ts$/;

/** Space beside punctuation. So that code must end its statements with semicolons, and have no comment or prose. */
const LAYOUT = /\s*([{}()[\];,=<>?:&|+-])\s*/g;

/** The fixed parts of each template literal that spans lines. */
function* textsIn(node) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type === 'TemplateLiteral' && node.quasis.some(({ value }) => value.raw.includes('\n'))) yield* node.quasis;
  for (const child of Object.values(node)) yield* textsIn(child);
}

/** A bundler plugin that takes that layout out. */
export const embeddedCode = {
  name: 'embedded-code',
  transform(code, id) {
    if (!FILES.test(id)) return undefined;
    const texts = [...textsIn(this.parse(code, { lang: 'ts' }))].sort((a, b) => b.start - a.start);
    for (const { start, value } of texts) {
      const at = code.indexOf(value.raw, start);
      code =
        code.slice(0, at) +
        value.raw
          .replace(LAYOUT, '$1')
          .replaceAll(';}', '}')
          .replace(/^\n\s*/, '') +
        code.slice(at + value.raw.length);
    }
    return code;
  },
};
