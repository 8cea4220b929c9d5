import { BestLineFinder, pointAt } from './rules/best-sentence';
import type { Cast } from './rules/cast';
import { isInScope, termsOfLine, type LinePointer, type ScopeInSeconds } from './rules/counted-lines';
import type { Term } from './rules/term';
import type { WordView } from './rules/word-list';
import { withChunk } from '../../data/gsm/chunks';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import { lineAtRowid } from '../../data/gsm/lines';
import { Memo } from '../../data/memo';
import type { CacheState } from '../../data/rollup/rollup';
import { unpackRange, type TextRange } from './batch';
import { countedChunks, partedChunks, type WordSources } from './sources';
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

/** Returns the function that fetches a line, or null if GSM has just changed it. It is quickest chunk by chunk. */
function sentenceFetcher(
  file: WordFile,
  { chunks, lookups }: CacheState,
  gsm: GsmDatabase,
): (pointer: LinePointer) => Sentence | null {
  const load = (chunk: number) => ({
    chunk,
    rowids: withChunk(gsm, chunk, ['rowid'], ({ rowids }) => rowids),
    places: file.array(chunks.get(chunk)!.hash, 'places'),
  });
  let loaded: ReturnType<typeof load> | undefined;
  return (pointer) => {
    if (loaded?.chunk !== pointer.chunk) loaded = load(pointer.chunk);
    const line = lineAtRowid(gsm, loaded.rowids[pointer.line] ?? NaN);
    if (line?.time !== pointer.time) return null;
    const [first, last] = pointer.uses.map((use) => unpackRange(loaded!.places[use]!));
    const { id, time, text, translation, cards } = line;
    return {
      id,
      time,
      game: lookups.gameOf(line.ref),
      text,
      translation,
      cards,
      match: [first![0], last![1]],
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

/** The lines in which each of the tests finds a term, newest first. They point at what the first test found. */
export function linesWith(
  sources: WordSources,
  cast: Cast,
  tests: readonly ((term: Term) => boolean)[],
  scope: ScopeInSeconds,
): Promise<LinePointer[]> {
  return readSentences(sources, (file, state) => {
    const [first, ...others] = tests.map((test) => cast.lexicon.map(test));
    const found: LinePointer[] = [];
    for (const lines of cast.applyTo(countedChunks(file, state, scope.period))) {
      const placeOf = (wanted: boolean[], line: number): number =>
        termsOfLine(lines, line).findIndex((term) => wanted[term] === true);
      for (let line = 0; line < lines.times.length; line++) {
        const place = isInScope(lines, line, scope) ? placeOf(first!, line) : -1;
        if (place >= 0 && others.every((wanted) => placeOf(wanted, line) >= 0)) found.push(pointAt(lines, line, place));
      }
    }
    return found.sort((a, b) => b.time - a.time);
  });
}

/** The lines that are pointed at, newest first. */
export function sentencesAt(sources: WordSources, pointers: readonly LinePointer[]): Promise<Sentence[]> {
  return readSentences(sources, (file, state, gsm) => {
    const fetch = sentenceFetcher(file, state, gsm);
    // The cache may have changed since the lines were found.
    const counted = file.chunks();
    const inPlace = pointers.filter(({ chunk }) => counted.has(state.chunks.get(chunk)?.hash ?? ''));
    const hits = inPlace.sort((a, b) => a.chunk - b.chunk).flatMap((pointer) => fetch(pointer) ?? []);
    return hits.sort((a, b) => b.time - a.time);
  });
}

/** The newest lines that hold a wanted term, and how many there are. */
export async function sentencesWith(
  sources: WordSources,
  cast: Cast,
  isWanted: (term: Term) => boolean,
  scope: ScopeInSeconds,
  limit: number,
): Promise<Sentences> {
  const found = await linesWith(sources, cast, [isWanted], scope);
  return { total: found.length, hits: await sentencesAt(sources, found.slice(0, limit)) };
}

const bestLineFinders = new Memo<object, BestLineFinder>(() => new BestLineFinder());

/** The best sentence to mine for each of the words, by id. One that only archived lines hold has none. */
export function bestSentences(
  sources: WordSources,
  view: WordView,
  ids: readonly string[],
): Promise<Map<string, BestSentence>> {
  return readSentences(sources, (file, state, gsm) => {
    const fetch = sentenceFetcher(file, state, gsm);
    const { earlier, last } = partedChunks(file, state, view.scope.period);
    const { rulings, fixedTerms } = view.frequencies.cast;
    // Words counted since the view was read are missing from it, so what it finds must not be kept.
    const isBehind = fixedTerms < file.lexicon().length;
    const finder = isBehind ? new BestLineFinder() : bestLineFinders.get(file, { earlier, scope: view.scope, rulings });
    const candidates = [...finder.find(view, earlier.value, last, ids)].sort(([, a], [, b]) => a.chunk - b.chunk);
    const best = new Map<string, BestSentence>();
    for (const [id, candidate] of candidates) {
      const sentence = fetch(candidate);
      if (sentence) best.set(id, { ...sentence, unknownWords: candidate.unknownWords });
    }
    return best;
  });
}
