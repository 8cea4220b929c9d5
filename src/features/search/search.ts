import { dayOf, toLocalDate } from '../../core/calendar';
import { contains } from '../../core/range';
import type { Scope } from '../../core/scope';
import type { ChunkRecord } from '../../data/rollup/piece';
import { listChunks, withChunk, type Chunk } from '../../data/gsm/chunks';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import type { GameRef } from '../../data/gsm/line-fields';
import { linesAtRowids, sortableTime, type Line } from '../../data/gsm/lines';
import type { Source } from '../../data/home';
import { checkpoint, type Task } from '../../data/progress';
import type { Rollup } from '../../data/rollup/rollup';
import type { Settings } from '../../data/settings/definitions';
import { ChunkFilters } from './chunk-filters';
import { foundAt, type Found } from './found';
import type { Matcher } from './matchers';

export interface SearchQuery extends Scope {
  /** A line must hold them all, in any order. There is at least one. */
  terms: string[];
  regex: boolean;
  /** Each term is a word, to be found in any of its forms. */
  word?: boolean;
  /** A term also matches in the other kana, and as a reading or romaji. */
  loose?: boolean;
  limit: number;
}

export interface Hit {
  id: string;
  time: number | null;
  game: string;
  text: string;
  cards: number;
  /** Where the first match lies in `text`. */
  match: [start: number, end: number];
  /** What the other terms matched, further on. */
  alsoMatched?: string[];
}

export interface SearchResult {
  total: number;
  /** Newest first. */
  hits: Hit[];
  /** Nothing matched as it was typed, and these are the loose matches. */
  loosened?: boolean;
}

/** Gets the best so far after each chunk. */
export type OnPartial = (best: () => SearchResult, total: number) => void;

export interface SearchTask extends Task {
  onPartial?: OnPartial;
  /**
   * How many lines matched in each chunk, by the hash of its text. The search adds to it. With those of an earlier run
   * of the same query, it takes the cache on trust and reads only what has changed and what it lists.
   */
  counts?: Map<string, number>;
}

export interface SearchParts {
  readonly source: Source;
  readonly rollup: Rollup;
  readonly settings: Settings;
}

interface Candidate {
  time: number;
  rowid: number;
}

/** One query over one connection, taking in a chunk at a time. */
class Search {
  total = 0;
  private best: Candidate[] = [];
  /** A line older than this is counted, but cannot make the list. */
  private cutoff = -Infinity;
  private readonly from: number = -Infinity;
  private readonly until: number = Infinity;

  constructor(
    private readonly gsm: GsmDatabase,
    private readonly query: SearchQuery,
    private readonly matcher: Matcher,
    private readonly gameOf: GameOf,
    rollover: number,
    private readonly counts?: Map<string, number>,
  ) {
    if (!query.span) return;
    this.from = toLocalDate(query.span.from, rollover).getTime() / 1000;
    this.until = toLocalDate(query.span.to + 1, rollover).getTime() / 1000;
  }

  /** Counts a chunk's matches and keeps the newest. The cache's record of it, if that can be trusted, spares reading. */
  take(number: number, trusted: ChunkRecord | undefined, filters: ChunkFilters | null): void {
    const { game, span } = this.query;
    const isOnlyCounted = !span && trusted !== undefined && trusted.newest < this.cutoff;
    const known = trusted && this.counts?.get(trusted.textHash);
    if (known === 0 || (known && isOnlyCounted && game === null)) return void (this.total += known);
    withChunk(this.gsm, number, ['text'], (chunk) => {
      filters?.learn(chunk);
      const rows = this.matcher.rows(chunk.text);
      this.counts?.set(chunk.textHash, rows.length);
      const wanted = game === null ? rows : rows.filter((row) => this.gameOf(chunk.refs[row]!) === game);
      if (isOnlyCounted) this.total += wanted.length;
      else this.add(chunk, wanted);
    });
  }

  /** The lines to list so far, newest first. */
  newest(): Candidate[] {
    const { limit } = this.query;
    this.best = this.best.sort((a, b) => b.time - a.time || b.rowid - a.rowid).slice(0, limit);
    if (this.best.length === limit) this.cutoff = this.best.at(-1)?.time ?? Infinity;
    return this.best;
  }

  private add(chunk: Chunk, rows: number[]): void {
    for (const row of rows) {
      const time = sortableTime(chunk.times[row]!);
      if (time < this.from || time >= this.until) continue;
      this.total++;
      if (time >= this.cutoff) this.best.push({ time, rowid: chunk.rowids[row]! });
    }
    // Sorting a long list after every chunk would cost more than the search, but the first cutoff spares much reading.
    if (this.best.length >= (this.cutoff === -Infinity ? 1 : 2) * this.query.limit) this.newest();
  }
}

type GameOf = (ref: GameRef) => string;

function hitOf(line: Line, matcher: Matcher, gameOf: GameOf): Hit {
  const [match, ...others] = matcher.locate(line.text) ?? [];
  return {
    id: line.id,
    time: Number.isNaN(line.time) ? null : line.time,
    game: gameOf(line.ref),
    text: line.text,
    cards: line.cards,
    match: match ? [match.index, match.index + match[0].length] : [0, 0],
    alsoMatched: others.map(([text]) => text),
  };
}

/** Leaves out a line that has lost its rowid since it was found. */
function hitsAt(gsm: GsmDatabase, candidates: readonly Candidate[], matcher: Matcher, gameOf: GameOf): Hit[] {
  const lines = linesAtRowids(
    gsm,
    candidates.map(({ rowid }) => rowid),
  );
  return candidates.flatMap(({ rowid, time }) => {
    const line = lines.get(rowid);
    // A chunk's times are in whole microseconds.
    return line && Math.abs(sortableTime(line.time) - time) < 0.001 ? hitOf(line, matcher, gameOf) : [];
  });
}

/** Finds text or a regular expression among a few lines that have been read already. */
export function searchAmong(
  { rollup, settings }: SearchParts,
  lines: readonly Line[],
  { span, game }: Scope,
  matcher: Matcher,
): SearchResult {
  const { gameOf } = rollup.state().lookups;
  const hits = lines
    .filter(({ time }) => !span || contains(span, dayOf(time, settings.rollover)))
    .filter(({ ref, text }) => (game === null || gameOf(ref) === game) && matcher.locate(text))
    .sort((a, b) => b.time - a.time)
    .map((line) => hitOf(line, matcher, gameOf));
  return { total: hits.length, hits };
}

/** Newest first, so that the first page is right early. A chunk that the cache does not know is the newest. */
function newestFirst(chunks: number[], records: ReadonlyMap<number, ChunkRecord>): number[] {
  const newest = (chunk: number): number => records.get(chunk)?.newest ?? Number.MAX_SAFE_INTEGER;
  return chunks.toSorted((a, b) => newest(b) - newest(a) || b - a);
}

/**
 * Finds text or a regular expression in every line. Chunks that the cache rules out are skipped if it is known to
 * match gsm.db, and otherwise read last, so a stale cache costs only time.
 */
export function searchLines(
  { source, rollup, settings }: SearchParts,
  query: SearchQuery,
  matcher: Matcher,
  task: SearchTask,
): Promise<Found<Hit>> {
  const { onPartial, counts } = task;
  return withDatabase(source.database, async (gsm) => {
    const { file } = rollup.cache;
    const { isTrusted, chunks, lookups } = file.read(() => ({
      ...rollup.state(),
      isTrusted: Boolean(counts?.size) || rollup.isCurrent(),
    }));
    const filters = matcher.mayMatch ? new ChunkFilters(file, chunks, matcher.mayMatch) : null;
    const { span } = query;
    const isOutsideSpan = (chunk: number): boolean =>
      span !== null && chunks.get(chunk)?.days.some((day) => contains(span, day)) === false;
    const isRuledOut = (chunk: number): boolean => isOutsideSpan(chunk) || Boolean(filters?.rulesOut(chunk));
    const all = newestFirst(isTrusted ? [...chunks.keys()] : listChunks(gsm), chunks);
    const order = [...all.filter((chunk) => !isRuledOut(chunk)), ...(isTrusted ? [] : all.filter(isRuledOut))];

    const search = new Search(gsm, query, matcher, lookups.gameOf, settings.rollover, counts);
    const best = () => ({ total: search.total, hits: hitsAt(gsm, search.newest(), matcher, lookups.gameOf) });
    try {
      for (const [position, chunk] of order.entries()) {
        search.take(chunk, isTrusted ? chunks.get(chunk) : undefined, filters);
        onPartial?.(best, search.total);
        await checkpoint(task, (position + 1) / order.length);
      }
    } finally {
      // Also when the next key cancels this search, unless the cache was replaced meanwhile.
      if (rollup.cache.file === file) filters?.save();
    }
    return foundAt(search.total, search.newest(), (candidates) =>
      withDatabase(source.database, (again) => hitsAt(again, candidates, matcher, lookups.gameOf)),
    );
  });
}
