import { bestLines } from './rules/best-sentence';
import { isInScope, termsOfLine, type LinePointer, type ScopeInSeconds } from './rules/counted-lines';
import type { Term } from './rules/term';
import type { WordView } from './rules/word-list';
import { withChunk } from '../../data/gsm/chunks';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import { lineAtRowid } from '../../data/gsm/lines';
import type { CacheState } from '../../data/rollup/rollup';
import { unpackRange, type TextRange } from './batch';
import { countedChunks, type WordSources } from './sources';
import type { WordFile } from './word-file';
import { wordIndexOf } from './word-index';

/** A line that holds a word. */
export interface Sentence {
  id: string;
  time: number;
  game: string;
  text: string;
  translation: string;
  cards: number;
  /** Where the word first stands in `text`, with its inflection. */
  match: TextRange;
}

export interface BestSentence extends Sentence {
  /** How many of its other words are neither on a card nor marked. */
  unknownWords: number;
}

export interface Sentences {
  total: number;
  /** Newest first. */
  hits: Sentence[];
}

type IsWanted = (term: Term) => boolean;

/** Returns the function that fetches a line, or null if GSM has just changed it. It is quickest chunk by chunk. */
function sentenceFetcher(
  file: WordFile,
  { chunks, lookups }: CacheState,
  gsm: GsmDatabase,
): (pointer: LinePointer, isWanted: IsWanted) => Sentence | null {
  const lexicon = file.lexicon();
  const load = (chunk: number) => {
    const { hash } = chunks.get(chunk)!;
    const arrays = {
      offsets: file.array(hash, 'offsets'),
      terms: file.array(hash, 'terms'),
      places: file.array(hash, 'places'),
    };
    return { chunk, rowids: withChunk(gsm, chunk, ['rowid'], ({ rowids }) => rowids), ...arrays };
  };
  let loaded: ReturnType<typeof load> | undefined;
  return (pointer, isWanted) => {
    if (loaded?.chunk !== pointer.chunk) loaded = load(pointer.chunk);
    const line = lineAtRowid(gsm, loaded.rowids[pointer.line] ?? NaN);
    if (line?.time !== pointer.time) return null;
    const use =
      loaded.offsets[pointer.line]! + termsOfLine(loaded, pointer.line).findIndex((term) => isWanted(lexicon[term]!));
    const { id, time, text, translation, cards } = line;
    return {
      id,
      time,
      game: lookups.gameOf(line.ref),
      text,
      translation,
      cards,
      match: unpackRange(loaded.places[use]!),
    };
  };
}

function readSentences<T>(
  sources: WordSources,
  read: (file: WordFile, state: CacheState, gsm: GsmDatabase) => T,
): Promise<T> {
  return withDatabase(sources.source.database, (gsm) =>
    wordIndexOf(sources).use((file, state) => file.read(() => read(file, state, gsm))),
  );
}

/** The newest lines that hold a wanted term, and how many there are. */
export function sentencesWith(
  sources: WordSources,
  isWanted: IsWanted,
  scope: ScopeInSeconds,
  limit: number,
): Promise<Sentences> {
  return readSentences(sources, (file, state, gsm) => {
    const wanted = file.lexicon().map(isWanted);
    const found: LinePointer[] = [];
    for (const lines of countedChunks(file, state)) {
      lines.times.forEach((time, line) => {
        if (isInScope(lines, line, scope) && termsOfLine(lines, line).some((term) => wanted[term]))
          found.push({ chunk: lines.chunk, line, time });
      });
    }
    const fetch = sentenceFetcher(file, state, gsm);
    const newest = found.sort((a, b) => b.time - a.time).slice(0, limit);
    const hits = newest.sort((a, b) => a.chunk - b.chunk).flatMap((pointer) => fetch(pointer, isWanted) ?? []);
    return { total: found.length, hits: hits.sort((a, b) => b.time - a.time) };
  });
}

/** The best sentence to mine for each of the words. One that only archived lines hold has none. */
export function bestSentences(
  sources: WordSources,
  view: WordView,
  words: readonly string[],
): Promise<Map<string, BestSentence>> {
  return readSentences(sources, (file, state, gsm) => {
    const fetch = sentenceFetcher(file, state, gsm);
    const candidates = [...bestLines(view, countedChunks(file, state), words)].sort(
      ([, a], [, b]) => a.chunk - b.chunk,
    );
    const best = new Map<string, BestSentence>();
    for (const [word, candidate] of candidates) {
      const sentence = fetch(candidate, (term) => term.word === word);
      if (sentence) best.set(word, { ...sentence, unknownWords: candidate.unknownWords });
    }
    return best;
  });
}
