import { eastAsianWidthType } from 'get-east-asian-width';

const LOOKALIKES = new Map(
  Object.entries({
    '-': '─–—―‐═',
    '|': '│▏┃║',
    '+': '┤┴╭╮╯╰┌┐└┘┏┓┗┛╔╗╚╝',
    '#': '█▇▆▀■▓',
    '=': '━▅▄▒',
    _: '▃▂▁',
    '.': '░·…‥',
    '>': '›→▌',
    '<': '‹←',
    '^': '▲↑',
    v: '▼↓',
    '*': '•●★☆※♪♡♥',
    o: '○◎□',
    '@': '◆',
    x: '×✓',
    '"': '“”',
    "'": '‘’',
  }).flatMap(([ascii, others]) => [...others].map((other) => [other, ascii] as const)),
);

/** Replaces, cell for cell, each character that some consoles draw one cell wide and others two. */
export function toAscii(text: string): string {
  return text.replace(/[^\p{ASCII}\u3000-\u30ff\u4e00-\u9fff]/gu, (character) => {
    const type = eastAsianWidthType(character.codePointAt(0)!);
    if (type !== 'ambiguous' && type !== 'neutral') return character;
    return LOOKALIKES.get(character) ?? /[!-~]/.exec(character.normalize('NFKD'))?.[0] ?? '?';
  });
}
