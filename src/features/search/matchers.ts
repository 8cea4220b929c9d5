import type { TextColumn } from '../../data/gsm/chunk-columns';
import { GuardedRegex } from '../../data/guarded-regex';
import { plainBytePattern, plainPattern, termsOf, spellingsOf } from './rules/plain-pattern';
import { filterKeys, filterTest } from './text-filter';

export interface Matcher {
  /** Whether a chunk with this filter can hold a match. Absent where filters cannot tell. */
  mayMatch?(filter: Uint8Array): boolean;
  /** The matching rows of a chunk, ascending. */
  rows(text: TextColumn): number[];
  locate(text: string): RegExpExecArray | null;
}

/** The query, cut at the odd character whose spellings differ to a filter, as σ and ς do. */
function filterablePieces(query: string): string[] {
  const pieces = [''];
  for (const { character } of termsOf(query)) {
    if (new Set(spellingsOf(character).map(filterKeys)).size === 1) pieces[pieces.length - 1] += character;
    else pieces.push('');
  }
  return pieces.filter((piece) => piece !== '');
}

export function plainMatcher(query: string): Matcher {
  const inBytes = plainBytePattern(query);
  const inText = plainPattern(query);
  return {
    mayMatch: filterTest(filterablePieces(query)),
    locate: (text) => inText.exec(text),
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
    locate: (text) => regex.run(1, (pattern) => pattern.exec(text)),
    rows: (text) =>
      regex.run(text.rows, (pattern) => {
        const rows: number[] = [];
        text.strings().forEach((line, row) => pattern.test(line) && rows.push(row));
        return rows;
      }),
  };
}
