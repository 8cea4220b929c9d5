import type { CountedLines } from './counted-lines';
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

/** The numbers of the terms whose spelling could be a name, ascending. */
function suspectsIn(lexicon: readonly Term[]): number[] {
  const spellings = new Set(lexicon.filter((term) => term.sign || term.partOfSpeech === 'name').map(writtenAs));
  const suspects: number[] = [];
  lexicon.forEach((term, number) => {
    if (isVocabulary(term.partOfSpeech) && spellings.has(writtenAs(term))) suspects.push(number);
  });
  return suspects;
}

/** Adds to `counts`, by term, the uses in the lines of one of a chunk's games. */
function countUses({ gameNumbers, offsets, terms }: CountedLines, game: number, counts: Uint32Array): void {
  for (let line = 0; line < gameNumbers.length; line++) {
    if (gameNumbers[line] !== game) continue;
    for (let use = offsets[line]!; use < offsets[line + 1]!; use++) counts[terms[use]!]!++;
  }
}

function addEvidence(spellings: Map<string, Evidence>, term: Term, uses: number): void {
  const evidence = { uses: 0, addressed: 0, nameLike: 0, coined: 0, ...spellings.get(writtenAs(term)) };
  evidence.uses += uses;
  if (term.sign) evidence[term.sign] += uses;
  if (term.partOfSpeech === 'name') evidence.nameLike += uses;
  spellings.set(writtenAs(term), evidence);
}

/** Adds the evidence of some chunks to a copy of what is known. */
function gather(
  lexicon: readonly Term[],
  suspects: readonly number[],
  chunks: Iterable<CountedLines>,
  known: EvidenceByGame = new Map(),
): EvidenceByGame {
  const games = new Map(known);
  const counts = new Uint32Array(lexicon.length);
  for (const lines of chunks) {
    lines.games.forEach((game, number) => {
      if (games.get(game) === known.get(game)) games.set(game, new Map(known.get(game)));
      countUses(lines, number, counts);
      for (const term of suspects) {
        if (counts[term]! > 0) addEvidence(games.get(game)!, lexicon[term]!, counts[term]!);
        counts[term] = 0;
      }
    });
  }
  return games;
}

/** The evidence of some chunks, and what was suspect when it was gathered. */
export interface Gathered {
  terms: number;
  suspects: number;
  evidence: EvidenceByGame;
}

/** Adds the last chunks' evidence to the earlier ones', which is gathered again once another of their terms is suspect. */
export function gatherEvidence(
  lexicon: readonly Term[],
  chunks: Record<'earlier' | 'last', Iterable<CountedLines>>,
  kept?: Gathered,
): { earlier: Gathered; evidence: EvidenceByGame } {
  const suspects = suspectsIn(lexicon);
  // The lexicon only grows, and a suspect stays one.
  const holds = kept && suspects.filter((term) => term < kept.terms).length === kept.suspects;
  const earlier = holds
    ? kept
    : { terms: lexicon.length, suspects: suspects.length, evidence: gather(lexicon, suspects, chunks.earlier) };
  return { earlier, evidence: gather(lexicon, suspects, chunks.last, earlier.evidence) };
}
