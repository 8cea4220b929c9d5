import { STRATEGY_NAMES } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { DaySummary } from '../../core/day-summary';
import type { Learned } from '../../core/timeline';
import type { CacheFile } from './cache-file';
import { packSummaries, unpackSummaries } from '../../core/summary-codec';

/** Summaries are kept for this many sets of rules: every strategy's, and as many again for other parameters. */
const RULES_KEPT = 2 * STRATEGY_NAMES.length;
const DAYS_PER_PAGE = 64;

interface SummariesRecord {
  revision: string;
  savedAt: number;
}

/** What lets the latest days be judged again without those before them. */
export interface Bookmark {
  /** The first of the latest days. */
  day: Day;
  /** The revision of all days before it. The bookmark holds for as long as that does. */
  past: string;
  learned: Learned;
}

export interface Summaries {
  /** A hash of everything besides the lines that the figures depend on, such as the AFK strategy. */
  rulesKey: string;
  revision: string;
  days: readonly DaySummary[];
  /** Null while there is no day up to today. */
  bookmark: Bookmark | null;
}

/** Where all that is saved under one set of rules goes, so that it is forgotten together. */
export const shelvesOf = (rulesKey: string): Record<'days' | 'bookmark' | 'lastBookmark' | 'speedModel', string> => ({
  days: `days/${rulesKey}`,
  bookmark: `bookmark/${rulesKey}`,
  lastBookmark: `last-bookmark/${rulesKey}`,
  speedModel: `speed-model/${rulesKey}`,
});

/** Packed summaries, with their numbers in base 64. */
interface Page {
  numbers: string;
  games: string[];
}

function toPage(days: readonly DaySummary[]): Page {
  const { numbers, games } = packSummaries(days);
  return { numbers: Buffer.from(numbers.buffer).toString('base64'), games };
}

const daysOfPage = ({ numbers, games }: Page): DaySummary[] =>
  unpackSummaries({ numbers: new Float64Array(new Uint8Array(Buffer.from(numbers, 'base64')).buffer), games });

const savedRevision = (file: CacheFile, rulesKey: string): string | undefined =>
  file.shelf<string, SummariesRecord>('summaries').get(rulesKey)?.revision;

export function loadSummaries(file: CacheFile, rulesKey: string): Summaries | null {
  const revision = savedRevision(file, rulesKey);
  if (revision === undefined) return null;
  const shelves = shelvesOf(rulesKey);
  const pages = [...file.shelf<number, Page>(shelves.days).values()];
  return {
    rulesKey,
    revision,
    days: pages.flatMap(daysOfPage),
    bookmark: loadBookmark(file, shelves.bookmark),
  };
}

export function loadBookmark(file: CacheFile, shelf: string): Bookmark | null {
  const withMaps = (_: string, value: { map?: [string, unknown][] } | null): unknown =>
    value?.map instanceof Array ? new Map(value.map) : value;
  return JSON.parse(file.one<string>(shelf) ?? 'null', withMaps) as Bookmark | null;
}

export function saveBookmark(file: CacheFile, shelf: string, bookmark: Bookmark | null): void {
  file.putOne(
    shelf,
    JSON.stringify(bookmark, (_, value: unknown) => (value instanceof Map ? { map: [...value] } : value)),
  );
}

const pageOf = ({ day }: DaySummary): number => Math.floor(day / DAYS_PER_PAGE);

function changedPages(before: readonly DaySummary[], after: readonly DaySummary[]): [number, Page][] {
  const old = new Set(before);
  const kept = new Set(after);
  const changed = [...before.filter((day) => !kept.has(day)), ...after.filter((day) => !old.has(day))];
  const pages = new Map(changed.map((day): [number, DaySummary[]] => [pageOf(day), []]));
  for (const day of after) pages.get(pageOf(day))?.push(day);
  return Array.from(pages, ([page, days]) => [page, toPage(days)]);
}

function forgetOldRules(file: CacheFile): void {
  const newestFirst = [...file.shelf<string, SummariesRecord>('summaries')].sort(
    ([, a], [, b]) => b.savedAt - a.savedAt,
  );
  for (const [old] of newestFirst.slice(RULES_KEPT)) {
    for (const shelf of Object.values(shelvesOf(old))) file.clear(shelf);
    file.put('summaries', [[old, undefined]]);
  }
}

/** Writes only the pages that differ from `previous`, provided that the file still holds `previous`. */
export function saveSummaries(file: CacheFile, summaries: Summaries, previous: Summaries | null): void {
  const { rulesKey, revision, days, bookmark } = summaries;
  const shelves = shelvesOf(rulesKey);
  if (savedRevision(file, rulesKey) === revision) return;
  file.write(() => {
    const intact = previous?.rulesKey === rulesKey && savedRevision(file, rulesKey) === previous.revision;
    if (!intact) file.clear(shelves.days);
    file.put(shelves.days, changedPages(intact ? previous.days : [], days));
    saveBookmark(file, shelves.bookmark, bookmark);
    file.put('summaries', [[rulesKey, { revision, savedAt: Date.now() }]]);
    forgetOldRules(file);
  });
}
