import { toHiragana } from '../../../core/script';
import { DOTS, LEADERS, variantsOf } from './variants';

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

export interface Leeway {
  /** Hiragana and katakana match each other. */
  anyKana?: boolean;
}

const toKatakana = (kana: string): string =>
  /[ぁ-ゖ]/.test(kana) ? String.fromCharCode(kana.charCodeAt(0) + 'ァ'.charCodeAt(0) - 'ぁ'.charCodeAt(0)) : kana;

/** The ways that a character of a width-folded query may be written in a line. */
export function spellingsOf(character: string, { anyKana }: Leeway = {}): string[] {
  const cases = [character.toLowerCase(), character.toUpperCase()].filter((form) => [...form].length === 1);
  const kana = anyKana ? [toHiragana(character), toKatakana(character)] : [];
  const forms = new Set([...variantsOf(character), ...cases, ...kana]);
  return [...new Set([...forms].flatMap((form) => [form, form.normalize('NFD'), ...otherWidths(form)]))];
}

/** What a text box or a hook leaves in the middle of a word. */
const SPACES = [' ', '\n', '\r', '\t', '\u3000', '\u00a0', '\u200b'];
const VOICING_MARKS = ['ﾞ', 'ﾟ', '\u3099', '\u309a'];
const LETTER = new RegExp(`([${SPACES.join('')}]*)([^${SPACES.join('')}])`, 'gu');
/** A variation selector chooses a glyph for the character before it. */
const SELECTOR_AFTER_KANJI = /(?<=\p{Ideographic})\p{Variation_Selector}/gu;
/** An unbounded run would make a line of nothing but dots take quadratic time. */
const LONG_ELLIPSIS = 40;

/** Scripts such as Latin, where a space means something. */
const isSpacedScript = (character: string): boolean => character < '\u2000';

/** A character of a phrase, and whether a space was typed before it. */
interface Letter {
  character: string;
  spaced: boolean;
  /** For an ellipsis, how many more characters it was typed with. */
  further?: number;
}

const isDotted = (letter?: Letter): boolean => [...LEADERS, ...DOTS].includes(letter?.character ?? '');

/** Spaces at either end belong to no letter, and so are ignored. A whole ellipsis is one letter. */
export function lettersOf(phrase: string): Letter[] {
  const letters: Letter[] = [];
  for (const [, spaces, character] of foldWidth(phrase).replace(SELECTOR_AFTER_KANJI, '').matchAll(LETTER)) {
    const letter = { character: character!, spaced: spaces !== '' };
    const last = letters.at(-1);
    if (last && isDotted(last) && isDotted(letter))
      Object.assign(last, { character: '…', further: (last.further ?? 0) + 1 });
    else letters.push(letter);
  }
  return letters;
}

/** How a pattern spells text: as it is in a string, or as UTF-8 read as Latin-1. */
interface Encoding {
  units(text: string): number[];
  selector: string;
}

const UTF16: Encoding = {
  units: (text) => text.split('').map((unit) => unit.charCodeAt(0)),
  selector: String.raw`[\ufe00-\ufe0f]|\udb40[\udd00-\uddef]`,
};

const UTF8: Encoding = {
  units: (text) => [...Buffer.from(text)],
  selector: String.raw`\xef\xb8[\x80-\x8f]|\xf3\xa0[\x84-\x87][\x80-\xbf]`,
};

function build(phrase: string, leeway: Leeway, { units, selector }: Encoding): string {
  const literal = (text: string): string =>
    units(text)
      .map((unit) => `\\u${unit.toString(16).padStart(4, '0')}`)
      .join('');
  const anyOf = (texts: string[]): string => `(?:${texts.map(literal).join('|')})`;
  const space = anyOf(SPACES);
  const gap = `(?:${space}|${selector})*`;
  const letters = lettersOf(phrase);
  if (letters.length === 0) return space;
  const gapBefore = ({ character, spaced }: Letter, previous: Letter | undefined): string => {
    if (!previous) return '';
    if (!isSpacedScript(character) || !isSpacedScript(previous.character)) return gap;
    return spaced ? `${space}+` : '';
  };
  const spelt = ({ character, further = 0 }: Letter): string => {
    if (!LEADERS.includes(character)) return anyOf(spellingsOf(character, leeway));
    const [leader, dot] = [anyOf(LEADERS), anyOf(DOTS.flatMap((each) => spellingsOf(each)))];
    return `(?:${leader}|${dot}(?=${gap}(?:${leader}|${dot})))(?:${gap}(?:${leader}|${dot})){0,${further + LONG_ELLIPSIS}}`;
  };
  const parts = letters.map((letter, index) => gapBefore(letter, letters[index - 1]) + spelt(letter));
  // ｻ must not match the first half of ｻﾞ.
  const ending = /[ぁ-ヿ]/.test(letters.at(-1)!.character) ? `(?!${anyOf(VOICING_MARKS)})` : '';
  return parts.join('') + ending;
}

const buildAll = (phrases: readonly string[], leeway: Leeway, encoding: Encoding): string =>
  phrases.map((phrase) => build(phrase, leeway, encoding)).join('|');

/**
 * Matches any of the phrases in any width, letter case and variant, and across spaces and line breaks in Japanese.
 * Spelling out the variants spares normalising every line.
 */
export const plainPattern = (phrases: readonly string[], leeway: Leeway = {}): RegExp =>
  new RegExp(`(?:${buildAll(phrases, leeway, UTF16)})(?:${UTF16.selector})?`);

/** The same for UTF-8 read as Latin-1, so that lines need no decoding. */
export const plainBytePattern = (phrases: readonly string[], leeway: Leeway = {}): RegExp =>
  new RegExp(buildAll(phrases, leeway, UTF8), 'g');
