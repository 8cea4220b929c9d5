import {
  codePointCount,
  isKanji,
  isTrimmed,
  isUncounted,
  textCleaner,
  offersChoices,
  withUsualKanji,
  type CountingRules,
} from '../../core/characters';
import { KanjiTally } from './kanji-tally';

/** What a character adds to the counts, as bits. `Known` tells a character that adds nothing from one not yet met. */
const Trait = { Counted: 1, Kanji: 2, NeedsString: 4, Known: 8 } as const;

/** Half of a surrogate pair is invalid in UTF-8, so it can stand for any sequence that the quick path cannot read. */
const UNREADABLE = 0xd800;
const LONGEST_QUICK_LINE = 1024;

/** The traits of each character of the basic plane, filled in as they are met. */
const traits = new Uint8Array(0x10000);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  if (isUncounted(character)) return 0;
  // Whether a line break counts depends on where in the line it is.
  if (isTrimmed(character) || (code >= 0xd800 && code <= 0xdfff)) return Trait.NeedsString;
  if (withUsualKanji(character) !== character) return Trait.NeedsString;
  return isKanji(character) ? Trait.Counted | Trait.Kanji : Trait.Counted;
}

const traitsOf = (code: number): number => (traits[code] ||= classify(code) | Trait.Known);

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The character that starts at `at`, if it is valid UTF-8 of at most three bytes. */
function decodeAt(bytes: Buffer, at: number, end: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead >= 0xf0 || at + 1 >= end || !isContinuation(bytes[at + 1]!)) return UNREADABLE;
  if (lead < 0xe0) return ((lead & 0x1f) << 6) | (bytes[at + 1]! & 0x3f);
  if (at + 2 >= end || !isContinuation(bytes[at + 2]!)) return UNREADABLE;
  const code = ((lead & 0x0f) << 12) | ((bytes[at + 1]! & 0x3f) << 6) | (bytes[at + 2]! & 0x3f);
  return code < 0x800 ? UNREADABLE : code;
}

const byteLengthOf = (code: number): number => (code >= 0x800 ? 3 : code >= 0x80 ? 2 : 1);

/** Counts straight from UTF-8 bytes, six times as fast as from strings, and makes one only for the odd line. */
export class TextCounter {
  readonly kanji = new KanjiTally();
  /** Whether the line last counted was a menu. */
  sawChoices = false;
  private readonly clean: (text: string) => string;
  private readonly plainRules: boolean;
  /** A line's kanji wait here until it is certain that the line needs no string. */
  private readonly lineKanji = new Uint16Array(LONGEST_QUICK_LINE);

  constructor(rules: CountingRules) {
    this.clean = textCleaner(rules);
    this.plainRules = !rules.extraPunctuation && !rules.collapseRepeats;
  }

  /** Returns the line's counted characters and adds its kanji to the tally. */
  count(bytes: Buffer, start: number, end: number): number {
    this.sawChoices = false;
    const quick = this.plainRules && end - start <= LONGEST_QUICK_LINE ? this.countBytes(bytes, start, end) : null;
    return quick ?? this.countString(bytes.toString('utf8', start, end));
  }

  /** Counts a line from its bytes. Gives null for line breaks, the rarest characters and invalid UTF-8. */
  private countBytes(bytes: Buffer, start: number, end: number): number | null {
    const { lineKanji } = this;
    let count = 0;
    let kanji = 0;
    let at = start;
    while (at < end) {
      const code = decodeAt(bytes, at, end);
      const found = traitsOf(code);
      if (found & Trait.NeedsString) return null;
      // Kana and kanji alternate unpredictably, so this adds rather than branches, which is a fifth quicker.
      count += found & Trait.Counted;
      lineKanji[kanji] = code;
      kanji += (found & Trait.Kanji) >> 1;
      at += byteLengthOf(code);
    }
    for (let index = 0; index < kanji; index++) this.kanji.add(lineKanji[index]!, 1);
    return count;
  }

  private countString(text: string): number {
    this.sawChoices = text.includes('\n') && offersChoices(text);
    const cleaned = withUsualKanji(this.clean(text));
    for (let index = 0; index < cleaned.length; index++) {
      const code = cleaned.codePointAt(index)!;
      const kanji = code > 0xffff ? isKanji(String.fromCodePoint(code)) : traitsOf(code) & Trait.Kanji;
      if (kanji) this.kanji.add(code, 1);
    }
    return codePointCount(cleaned);
  }
}
