import { gameOfLine, type CountedLines } from './counted-lines';
import { isVocabulary, type Term } from './term';

/** What the uses of one spelling in one game say of it. */
export interface Evidence {
  uses: number;
  /** With a title, or as the speaker. */
  addressed: number;
  /** Those that look like a name in their line, the addressed ones included. */
  nameLike: number;
  /** As a noun that no dictionary has. */
  coined: number;
}

/** How often each game uses each of the spellings that could be a name. */
export type EvidenceByGame = ReadonlyMap<string, Map<string, Evidence>>;

export const writtenAs = ({ word, written }: Term): string => written ?? word;

/** For each term, whether its spelling could be a name. */
function suspectsIn(lexicon: readonly Term[]): Uint8Array {
  const suspects = new Set(lexicon.filter((term) => term.sign || term.partOfSpeech === 'name').map(writtenAs));
  return Uint8Array.from(lexicon, (term) => Number(isVocabulary(term.partOfSpeech) && suspects.has(writtenAs(term))));
}

/** Adds the evidence of some chunks to a copy of what is known. */
function gather(
  lexicon: readonly Term[],
  isSuspect: Uint8Array,
  chunks: Iterable<CountedLines>,
  known: EvidenceByGame = new Map(),
): EvidenceByGame {
  const games = new Map(known);
  for (const lines of chunks) {
    const { times, offsets, terms } = lines;
    for (const game of lines.games)
      if (games.get(game) === known.get(game)) games.set(game, structuredClone(known.get(game)) ?? new Map());
    for (let line = 0; line < times.length; line++) {
      for (let use = offsets[line]!; use < offsets[line + 1]!; use++) {
        if (!isSuspect[terms[use]!]) continue;
        const term = lexicon[terms[use]!]!;
        const spellings = games.get(gameOfLine(lines, line))!;
        const spelling = writtenAs(term);
        if (!spellings.has(spelling)) spellings.set(spelling, { uses: 0, addressed: 0, nameLike: 0, coined: 0 });
        const evidence = spellings.get(spelling)!;
        evidence.uses++;
        if (term.sign) evidence[term.sign]++;
        if (term.partOfSpeech === 'name') evidence.nameLike++;
      }
    }
  }
  return games;
}

/** Gathers evidence from one file, and keeps that of its earlier chunks until another of their terms is suspect. */
export class EvidenceGatherer {
  private kept?: { isSuspect: Uint8Array; evidence: EvidenceByGame };

  gather(lexicon: readonly Term[], earlier: Iterable<CountedLines>, last: Iterable<CountedLines>): EvidenceByGame {
    const isSuspect = suspectsIn(lexicon);
    if (!this.kept?.isSuspect.every((was, term) => was === isSuspect[term]))
      this.kept = { isSuspect, evidence: gather(lexicon, isSuspect, earlier) };
    return gather(lexicon, isSuspect, last, this.kept.evidence);
  }
}
