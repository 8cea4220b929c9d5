import {
  codePointCount,
  isKanji,
  isTrimmed,
  isUncounted,
  textCleaner,
  type CountingRules,
} from '../../stats/characters';
import { offersChoices } from '../../stats/choices';
import { KanjiTally } from './kanji-tally';

const Kind = { Unknown: 0, Uncounted: 1, Counted: 2, Kanji: 3, Trimmed: 4 } as const;

/** The kind of each code point in the basic plane, filled in as they are met. */
const kinds = new Uint8Array(0x10000);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  if (isUncounted(character)) return (kinds[code] = Kind.Uncounted);
  if (isTrimmed(character) || (code >= 0xd800 && code <= 0xdfff)) return (kinds[code] = Kind.Trimmed);
  return (kinds[code] = isKanji(character) ? Kind.Kanji : Kind.Counted);
}

/** Counts characters and kanji straight from UTF-8 bytes, and makes a string only for the odd line that needs one. */
export class TextCounter {
  readonly kanji = new KanjiTally();
  /** Whether the line last counted was a menu. */
  sawChoices = false;
  private readonly clean: (text: string) => string;
  private readonly plainRules: boolean;
  private readonly lineKanji = new Uint16Array(1024);

  constructor(rules: CountingRules) {
    this.clean = textCleaner(rules);
    this.plainRules = !rules.extraPunctuation && !rules.collapseRepeats;
  }

  /** Returns the line's counted characters and adds its kanji to the tally. */
  count(bytes: Buffer, start: number, end: number): number {
    this.sawChoices = false;
    const count = this.plainRules && end - start <= this.lineKanji.length ? this.countBytes(bytes, start, end) : -1;
    return count >= 0 ? count : this.countString(bytes.toString('utf8', start, end));
  }

  /** Gives up, with -1, on line breaks, characters beyond the basic plane and invalid UTF-8. */
  private countBytes(bytes: Buffer, start: number, end: number): number {
    const { lineKanji } = this;
    let count = 0;
    let kanji = 0;
    for (let at = start; at < end;) {
      let code = bytes[at]!;
      if (code >= 0xe0 && code < 0xf0 && at + 2 < end) {
        const second = bytes[at + 1]! ^ 0x80;
        const third = bytes[at + 2]! ^ 0x80;
        code = ((code & 0x0f) << 12) | (second << 6) | third;
        if ((second | third) > 0x3f || code < 0x800) return -1;
        at += 3;
      } else if (code < 0x80) {
        at += 1;
      } else if (code >= 0xc2 && code < 0xe0 && at + 1 < end && (bytes[at + 1]! & 0xc0) === 0x80) {
        code = ((code & 0x1f) << 6) | (bytes[at + 1]! & 0x3f);
        at += 2;
      } else {
        return -1;
      }
      const kind = kinds[code] || classify(code);
      if (kind === Kind.Trimmed) return -1;
      // Kana and kanji alternate unpredictably, so these lines avoid branching on the kind.
      lineKanji[kanji] = code;
      kanji += (kind + 1) >> 2;
      count += kind >> 1;
    }
    for (let index = 0; index < kanji; index++) this.kanji.add(lineKanji[index]!, 1);
    return count;
  }

  private countString(text: string): number {
    this.sawChoices = text.includes('\n') && offersChoices(text);
    const cleaned = this.clean(text);
    for (let index = 0; index < cleaned.length; index++) {
      const code = cleaned.codePointAt(index)!;
      const kanji =
        code > 0xffff ? isKanji(String.fromCodePoint(code)) : (kinds[code] || classify(code)) === Kind.Kanji;
      if (kanji) this.kanji.add(code, 1);
    }
    return codePointCount(cleaned);
  }
}
