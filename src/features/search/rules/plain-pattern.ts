import { foldWidth, spellingsOf } from './spellings';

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
