const WIDTH_FORMS = /[\u3000\uff01-\uffee]+/g;

/** Full NFKC would also turn … into three dots, so only the width forms are folded. */
export const foldWidth = (text: string): string =>
  text.replace(WIDTH_FORMS, (run) => run.normalize('NFKC')).normalize('NFC');

let widthForms: Map<string, string[]> | undefined;

function otherWidths(character: string): string[] {
  if (!widthForms) {
    widthForms = new Map();
    for (let code = 0xff01; code <= 0xffee; code++) {
      const form = String.fromCharCode(code);
      widthForms.set(foldWidth(form), [...(widthForms.get(foldWidth(form)) ?? []), form]);
    }
  }
  // A voiced kana is two characters in half width.
  const [base = '', mark] = character.normalize('NFD');
  const pairs = mark ? otherWidths(base).flatMap((half) => otherWidths(mark).map((halfMark) => half + halfMark)) : [];
  return [...(widthForms.get(character) ?? []), ...pairs];
}

/** The ways that a character of a width-folded query may be written in a line. */
export function spellingsOf(character: string): string[] {
  const cases = [character, character.toLowerCase(), character.toUpperCase()].filter((form) => [...form].length === 1);
  return [...new Set(cases.flatMap((form) => [form, form.normalize('NFD'), ...otherWidths(form)]))];
}

/** What a text box or a hook leaves in the middle of a word. */
const SPACES = [' ', '\n', '\r', '\t', '\u3000', '\u00a0', '\u200b'];
const VOICING_MARKS = ['ﾞ', 'ﾟ', '\u3099', '\u309a'];
const TERM = new RegExp(`([${SPACES.join('')}]*)([^${SPACES.join('')}])`, 'gu');

/** Scripts such as Latin, where a space means something. */
const isSpacedScript = (character: string): boolean => character < '\u2000';

/** A character of a query, and whether a space was typed before it. */
interface Term {
  character: string;
  spaced: boolean;
}

/** Spaces at either end belong to no term, and so are ignored. */
export function termsOf(query: string): Term[] {
  return [...foldWidth(query).matchAll(TERM)].map((match) => ({ character: match[2]!, spaced: match[1] !== '' }));
}

function build(query: string, literal: (text: string) => string): string {
  const anyOf = (texts: string[]): string => `(?:${texts.map(literal).join('|')})`;
  const space = anyOf(SPACES);
  const terms = termsOf(query);
  if (terms.length === 0) return space;
  const gapBefore = ({ character, spaced }: Term, previous: Term | undefined): string => {
    if (!previous) return '';
    if (!isSpacedScript(character) || !isSpacedScript(previous.character)) return `${space}*`;
    return spaced ? `${space}+` : '';
  };
  const parts = terms.map((term, index) => gapBefore(term, terms[index - 1]) + anyOf(spellingsOf(term.character)));
  // ｻ must not match the first half of ｻﾞ.
  const ending = /[ぁ-ヿ]/.test(terms.at(-1)!.character) ? `(?!${anyOf(VOICING_MARKS)})` : '';
  return parts.join('') + ending;
}

const escapeUnits = (units: number[]): string =>
  units.map((unit) => `\\u${unit.toString(16).padStart(4, '0')}`).join('');

/**
 * Matches the query in any width and letter case, and across spaces and line breaks in Japanese. Spelling out the
 * variants spares normalising every line.
 */
export function plainPattern(query: string): RegExp {
  return new RegExp(build(query, (text) => escapeUnits(text.split('').map((unit) => unit.charCodeAt(0)))));
}

/** A pattern for a plain query that matches UTF-8 read as Latin-1, so that lines need no decoding. */
export function plainBytePattern(query: string): RegExp {
  return new RegExp(
    build(query, (text) => escapeUnits([...Buffer.from(text)])),
    'g',
  );
}
