import { dayOf, toLocalDate } from '../../core/calendar';
import { contains } from '../../core/range';
import type { Scope } from '../../core/scope';
import type { ChunkRecord } from '../../data/rollup/piece';
import { listChunks, withChunk, type Chunk } from '../../data/gsm/chunks';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import type { GameRef } from '../../data/gsm/line-fields';
import { lineAtRowid, sortableTime, type Line } from '../../data/gsm/lines';
import type { Source } from '../../data/home';
import { checkpoint, type Task } from '../../data/progress';
import type { Rollup } from '../../data/rollup/rollup';
import type { Settings } from '../../data/settings/definitions';
import { ChunkFilters } from './chunk-filters';
import { plainMatcher, regexMatcher, type Matcher } from './matchers';

export interface SearchQuery extends Scope {
  text: string;
  regex: boolean;
  /** The text is a word, to be found in any of its forms. */
  word?: boolean;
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
}

export interface SearchResult {
  total: number;
  /** Newest first. */
  hits: Hit[];
}

/** Gets the best so far after each chunk. */
export type OnPartial = (best: () => SearchResult, total: number) => void;

export interface SearchParts {
  readonly source: Source;
  readonly rollup: Rollup;
  readonly settings: Settings;
}

interface Candidate {
  time: number;
  rowid: number;
  hit?: Hit | null;
}

/** One query over one connection, taking in a chunk at a time. */
class Search {
  total = 0;
  private best: Candidate[] = [];
  private readonly from: number = -Infinity;
  private readonly until: number = Infinity;

  constructor(
    private readonly gsm: GsmDatabase,
    private readonly query: SearchQuery,
    private readonly matcher: Matcher,
    private readonly gameOf: (ref: GameRef) => string,
    rollover: number,
  ) {
    if (!query.span) return;
    this.from = toLocalDate(query.span.from, rollover).getTime() / 1000;
    this.until = toLocalDate(query.span.to + 1, rollover).getTime() / 1000;
  }

  /** Counts a chunk's matches and keeps the newest. No line of the chunk is later than `newest`. */
  take(number: number, newest: number, filters: ChunkFilters | null): void {
    withChunk(this.gsm, number, ['text'], (chunk) => {
      filters?.learn(chunk);
      const { game, span } = this.query;
      const rows = this.matcher.rows(chunk.text);
      const wanted = game === null ? rows : rows.filter((row) => this.gameOf(chunk.refs[row]!) === game);
      if (!span && newest < this.cutoff) this.total += wanted.length;
      else this.add(chunk, wanted);
    });
  }

  result(): SearchResult {
    return {
      total: this.total,
      hits: this.best.flatMap((candidate) => (candidate.hit ??= this.hitAt(candidate)) ?? []),
    };
  }

  /** A line older than this is counted, but cannot make the list. */
  private get cutoff(): number {
    return this.best.length < this.query.limit ? -Infinity : (this.best.at(-1)?.time ?? Infinity);
  }

  private add(chunk: Chunk, rows: number[]): void {
    const { cutoff, query } = this;
    const timeOf = (row: number): number => sortableTime(chunk.times[row]!);
    const inSpan = rows.filter((row) => timeOf(row) >= this.from && timeOf(row) < this.until);
    this.total += inSpan.length;
    const newer = inSpan.filter((row) => timeOf(row) >= cutoff);
    if (newer.length === 0) return;
    const candidates = newer.map((row) => ({ time: timeOf(row), rowid: chunk.rowids[row]! }));
    this.best = [...this.best, ...candidates]
      .sort((a, b) => b.time - a.time || b.rowid - a.rowid)
      .slice(0, query.limit);
  }

  private hitAt({ rowid }: Candidate): Hit | null {
    const line = lineAtRowid(this.gsm, rowid);
    return line ? hitOf(line, this.matcher, this.gameOf) : null;
  }
}

const matcherFor = ({ text, regex }: SearchQuery): Matcher => (regex ? regexMatcher(text) : plainMatcher(text));

function hitOf(line: Line, matcher: Matcher, gameOf: (ref: GameRef) => string): Hit {
  const match = matcher.locate(line.text);
  return {
    id: line.id,
    time: Number.isNaN(line.time) ? null : line.time,
    game: gameOf(line.ref),
    text: line.text,
    cards: line.cards,
    match: match ? [match.index, match.index + match[0].length] : [0, 0],
  };
}

/** Finds text or a regular expression among a few lines that have been read already. */
export function searchAmong(
  { rollup, settings }: SearchParts,
  lines: readonly Line[],
  query: SearchQuery,
): SearchResult {
  const matcher = matcherFor(query);
  const { gameOf } = rollup.state().lookups;
  const { span, game } = query;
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
  task: Task = {},
  onPartial?: OnPartial,
): Promise<SearchResult> {
  const matcher = matcherFor(query);
  return withDatabase(source.database, async (gsm) => {
    const { file } = rollup.cache;
    const { isCurrent, chunks, lookups } = file.read(() => ({ ...rollup.state(), isCurrent: rollup.isCurrent() }));
    const filters = matcher.mayMatch ? new ChunkFilters(file, chunks, matcher.mayMatch) : null;
    const { span } = query;
    const isOutsideSpan = (chunk: number): boolean =>
      span !== null && chunks.get(chunk)?.days.some((day) => contains(span, day)) === false;
    const isRuledOut = (chunk: number): boolean => isOutsideSpan(chunk) || Boolean(filters?.rulesOut(chunk));
    const all = newestFirst(isCurrent ? [...chunks.keys()] : listChunks(gsm), chunks);
    const order = [...all.filter((chunk) => !isRuledOut(chunk)), ...(isCurrent ? [] : all.filter(isRuledOut))];

    const search = new Search(gsm, query, matcher, lookups.gameOf, settings.rollover);
    try {
      for (const [position, chunk] of order.entries()) {
        search.take(chunk, isCurrent ? chunks.get(chunk)!.newest : Infinity, filters);
        onPartial?.(() => search.result(), search.total);
        await checkpoint(task, (position + 1) / order.length);
      }
    } finally {
      // Also when the next key cancels this search, unless the cache was replaced meanwhile.
      if (rollup.cache.file === file) filters?.save();
    }
    return search.result();
  });
}
