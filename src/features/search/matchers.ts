import type { TextColumn } from '../../data/gsm/chunk-columns';
import { GuardedRegex } from '../../data/guarded-regex';
import { lettersOf, plainBytePattern, plainPattern, spellingsOf, type Leeway } from './rules/plain-pattern';
import { withLigatures } from './rules/variants';
import { filterKeys, filterTest } from './text-filter';

export interface Matcher {
  /** Whether a chunk with this filter can hold a match. Absent where filters cannot tell. */
  mayMatch?(filter: Uint8Array): boolean;
  /** The matching rows of a chunk, ascending. */
  rows(text: TextColumn): number[];
  /** The first match of each term, in the order of the text; null unless all match. */
  locate(text: string): RegExpExecArray[] | null;
}

const alone = (match: RegExpExecArray | null): RegExpExecArray[] | null => match && [match];

/** The phrase, cut at the odd character whose spellings differ to a filter, as σ and ς do. */
function filterablePieces(phrase: string, leeway: Leeway): string[] {
  const pieces = [''];
  for (const { character } of lettersOf(phrase)) {
    if (new Set(spellingsOf(character, leeway).map(filterKeys)).size === 1) pieces[pieces.length - 1] += character;
    else pieces.push('');
  }
  return pieces.filter((piece) => piece !== '');
}

/** Matches a line that holds any of the texts. */
export function plainMatcher(texts: readonly string[], leeway: Leeway = {}): Matcher {
  const phrases = texts.flatMap(withLigatures);
  const inBytes = plainBytePattern(phrases, leeway);
  const inText = plainPattern(phrases, leeway);
  const tests = phrases.map((phrase) => filterTest(filterablePieces(phrase, leeway)));
  return {
    mayMatch: (filter) => tests.some((test) => test(filter)),
    locate: (text) => alone(inText.exec(text)),
    rows(text) {
      const { bytes, starts } = text;
      const rows: number[] = [];
      for (const { first, end } of text.blocks()) {
        const offset = starts[first]!;
        const haystack = bytes.toString('latin1', offset, text.endOf(end - 1));
        inBytes.lastIndex = 0;
        for (let row = first; inBytes.test(haystack); inBytes.lastIndex = starts[row + 1]! - offset) {
          while (starts[row + 1]! <= offset + inBytes.lastIndex) row++;
          rows.push(row);
        }
      }
      return rows;
    },
  };
}

export function regexMatcher(source: string): Matcher {
  const regex = new GuardedRegex(source, 'i');
  return {
    locate: (text) => alone(regex.run(1, (pattern) => pattern.exec(text))),
    rows: (text) =>
      regex.run(text.rows, (pattern) => {
        const rows: number[] = [];
        text.strings().forEach((line, row) => pattern.test(line) && rows.push(row));
        return rows;
      }),
  };
}

/** Matches a line that all of the matchers do. */
export function allOf([first, ...others]: readonly Matcher[]): Matcher {
  if (others.length === 0) return first!;
  const rest = allOf(others);
  return {
    mayMatch: first!.mayMatch && ((filter) => first!.mayMatch!(filter) && rest.mayMatch!(filter)),
    rows(text) {
      const rows = new Set(first!.rows(text));
      return rows.size === 0 ? [] : rest.rows(text).filter((row) => rows.has(row));
    },
    locate(text) {
      const [own, further] = [first!.locate(text), rest.locate(text)];
      return own && further && [...own, ...further].sort((a, b) => a.index - b.index);
    },
  };
}
