import { blocksOf, decodeBlock } from './chunk-text';
import { GuardedRegex } from '../../data/guarded-regex';
import { plainBytePattern, plainPattern, termsOf } from './rules/plain-pattern';
import { spellingsOf } from './rules/spellings';
import { filterKeys, filterTest } from './text-filter';

export interface Matcher {
  /** Whether a chunk with this filter can hold a match. Absent where filters cannot tell. */
  mayMatch?(filter: Uint8Array): boolean;
  /** The matching rows of a chunk, ascending. */
  rows(text: Buffer, starts: Int32Array): number[];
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
    rows(text, starts) {
      const rows: number[] = [];
      for (const { first, end } of blocksOf(starts)) {
        const offset = starts[first]!;
        const haystack = text.toString('latin1', offset, starts[end]! - 1);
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
    rows: (text, starts) =>
      regex.run(starts.length - 1, (pattern) => {
        const rows: number[] = [];
        for (const { first, end } of blocksOf(starts)) {
          decodeBlock(text, starts, first, end).forEach(
            (line, index) => pattern.test(line) && rows.push(first + index),
          );
        }
        return rows;
      }),
  };
}
