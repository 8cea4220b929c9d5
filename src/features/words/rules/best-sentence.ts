import { isInScope, termsOfLine, type CountedLines, type LinePointer } from './counted-lines';
import type { MetWord } from './frequencies';
import type { WordView } from './word-list';

/** In tokens, particles and punctuation included: enough to show the word at work, and few enough for a card. */
const IDEAL_LENGTH = 14;

export interface Candidate extends LinePointer {
  /** How many of the line's other words the reader does not know. */
  unknownWords: number;
  awkwardness: number;
}

const isBetter = (a: Candidate, b: Candidate): boolean =>
  (a.unknownWords - b.unknownWords || a.awkwardness - b.awkwardness || b.time - a.time) < 0;

/** For each of the words, the line with the fewest other unknown words; then the handiest in length; then the newest. */
export function bestLines(
  { frequencies, scope, knowledge }: WordView,
  chunks: Iterable<CountedLines>,
  wanted: readonly string[],
): Map<string, Candidate> {
  const targets = new Set(wanted);
  const isTarget = frequencies.wordOfTerm.map((word) => word !== undefined && targets.has(word.word));
  // A name is no obstacle to understanding a line.
  const isUnknown = (word?: MetWord): word is MetWord =>
    word !== undefined && word.partOfSpeech !== 'name' && knowledge.statusOf(word) === null;
  const unknownOfTerm = frequencies.wordOfTerm.map((word) => (isUnknown(word) ? word : null));
  const best = new Map<string, Candidate>();

  const consider = (lines: CountedLines, line: number, terms: Uint32Array): void => {
    const unknown = new Set<MetWord>();
    for (const term of terms) if (unknownOfTerm[term]) unknown.add(unknownOfTerm[term]);
    const awkwardness = Math.abs(Math.log(terms.length / IDEAL_LENGTH));
    for (const term of terms) {
      if (!isTarget[term]) continue;
      const word = frequencies.wordOfTerm[term]!;
      const unknownWords = unknown.size - Number(unknown.has(word));
      const candidate = { chunk: lines.chunk, line, time: lines.times[line]!, unknownWords, awkwardness };
      const rival = best.get(word.word);
      if (!rival || isBetter(candidate, rival)) best.set(word.word, candidate);
    }
  };

  for (const lines of chunks) {
    for (let line = 0; line < lines.times.length; line++) {
      if (!isInScope(lines, line, scope)) continue;
      const terms = termsOfLine(lines, line);
      if (terms.some((term) => isTarget[term])) consider(lines, line, terms);
    }
  }
  return best;
}
