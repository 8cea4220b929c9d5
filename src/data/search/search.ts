import { toLocalDate } from '../../stats/calendar';
import { contains, type Span } from '../../stats/range';
import { interpretChunk, listChunks, repeatedValues, startsOf, timesOf, valueAt, type Chunk } from '../gsm/chunks';
import { withDatabase, type GsmDatabase } from '../gsm/database';
import { lineAtRowid, sortableTime } from '../gsm/lines';
import type { Library } from '../library';
import { checkpoint, type Task } from '../progress';
import type { CacheState } from '../rollup';
import { GuardedRegex } from './guarded-regex';
import { plainBytePattern, plainPattern } from './plain-pattern';

export interface SearchQuery {
  text: string;
  regex: boolean;
  game: string | null;
  span: Span | null;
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

interface Matcher {
  /** The matching rows of a chunk, ascending. */
  rows(text: Buffer, starts: Int32Array): number[];
  locate(text: string): RegExpExecArray | null;
}

interface Candidate {
  time: number;
  rowid: number;
  hit?: Hit | null;
}

function plainMatcher(query: string): Matcher {
  const [inBytes, inText] = [plainBytePattern(query), plainPattern(query)];
  return {
    locate: (text) => inText.exec(text),
    rows(text, starts) {
      const haystack = text.toString('latin1');
      const rows: number[] = [];
      inBytes.lastIndex = 0;
      for (let row = 0; inBytes.test(haystack); inBytes.lastIndex = starts[row + 1]!) {
        while (starts[row + 1]! <= inBytes.lastIndex) row++;
        rows.push(row);
      }
      return rows;
    },
  };
}

function regexMatcher(source: string): Matcher {
  const regex = new GuardedRegex(source, 'i');
  return {
    locate: (text) => regex.run(1, (pattern) => pattern.exec(text)),
    rows(text, starts) {
      const lines = Array.from({ length: starts.length - 1 }, (_, row) => valueAt(text, starts, row));
      return regex.run(lines.length, (pattern) => [...lines.keys()].filter((row) => pattern.test(lines[row]!)));
    },
  };
}

/** Likeliest first, so that the first page is right early. Every chunk is read, so a stale cache costs only time. */
function searchOrder(gsm: GsmDatabase, { chunks }: CacheState, span: Span | null): number[] {
  const priority = (chunk: number): number => {
    const record = chunks.get(chunk);
    if (!record) return Number.MAX_SAFE_INTEGER;
    return span && !record.days.some((day) => contains(span, day)) ? -1 : record.newest;
  };
  return listChunks(gsm).sort((a, b) => priority(b) - priority(a) || b - a);
}

/** Searches every line. `onPartial` gets the best so far after each chunk. */
export function searchLines(
  library: Library,
  query: SearchQuery,
  task: Task = {},
  onPartial?: (best: () => SearchResult, total: number) => void,
): Promise<SearchResult> {
  const matcher = query.regex ? regexMatcher(query.text) : plainMatcher(query.text);
  const state = library.rollup.state();
  const { gameOf } = state.lookups;
  const instant = (day: number): number => toLocalDate(day, library.settings.rollover).getTime() / 1000;
  const [from, until] = query.span ? [instant(query.span.from), instant(query.span.to + 1)] : [-Infinity, Infinity];
  const names = ['text', 'time', 'rowid', ...(query.game === null ? [] : (['gameId', 'gameName'] as const))] as const;

  const matchesIn = (fields: Chunk<(typeof names)[number]>, cutoff: number): { count: number; newer: Candidate[] } => {
    let rows = fields.rows > 0 ? matcher.rows(fields.text, startsOf(fields.text, fields.rows)) : [];
    if (rows.length === 0) return { count: 0, newer: [] };
    const times = timesOf(fields.time, fields.rows).map(sortableTime);
    if (query.span) rows = rows.filter((row) => times[row]! >= from && times[row]! < until);
    if (query.game !== null) {
      const [ids, games] = [repeatedValues(fields.gameId, fields.rows), repeatedValues(fields.gameName, fields.rows)];
      rows = rows.filter((row) => gameOf([ids[row]!, games[row]!]) === query.game);
    }
    const newer = rows.filter((row) => times[row]! >= cutoff);
    const starts = startsOf(fields.rowid, newer.length > 0 ? fields.rows : 0);
    return {
      count: rows.length,
      newer: newer.map((row) => ({ time: times[row]!, rowid: Number(valueAt(fields.rowid, starts, row)) })),
    };
  };

  return withDatabase(library.source.database, async (gsm) => {
    let total = 0;
    let best: Candidate[] = [];
    const fetchHit = ({ rowid }: Candidate): Hit | null => {
      const line = lineAtRowid(gsm, rowid);
      if (!line) return null;
      const match = matcher.locate(line.text);
      const time = Number.isNaN(line.time) ? null : line.time;
      const [start, length] = [match?.index ?? 0, match?.[0].length ?? 0];
      return {
        id: line.id,
        time,
        game: gameOf(line.ref),
        text: line.text,
        cards: line.cards,
        match: [start, start + length],
      };
    };
    const result = (): SearchResult => ({
      total,
      hits: best.flatMap((candidate) => (candidate.hit ??= fetchHit(candidate)) ?? []),
    });

    const order = searchOrder(gsm, state, query.span);
    for (const [position, chunk] of order.entries()) {
      const cutoff = best.length < query.limit ? -Infinity : (best.at(-1)?.time ?? Infinity);
      const { count, newer } = interpretChunk(gsm, chunk, names, (fields) => matchesIn(fields, cutoff));
      total += count;
      if (newer.length > 0)
        best = [...best, ...newer].sort((a, b) => b.time - a.time || b.rowid - a.rowid).slice(0, query.limit);
      onPartial?.(result, total);
      await checkpoint(task, (position + 1) / order.length);
    }
    return result();
  });
}
