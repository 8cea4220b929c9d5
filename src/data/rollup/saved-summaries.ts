import type { LearnedPace } from '../../afk/pace';
import type { Day } from '../../core/calendar';
import type { DaySummary } from '../../core/day-summary';
import type { LineVersions } from './changed-days';
import type { CacheFile } from './cache-file';
import { packSummary, unpackSummary, type PackedSummary } from '../../core/summary-codec';

/** Summaries are kept for this many sets of rules, so that switching back to a strategy judges nothing again. */
const RULES_KEPT = 4;
const DAYS_PER_PAGE = 64;

interface SummariesRecord {
  revision: string;
  savedAt: number;
}

export interface Summaries {
  /** A hash of everything besides the lines that the figures depend on, such as the AFK strategy. */
  rulesKey: string;
  revision: string;
  days: readonly DaySummary[];
}

const savedRevision = (file: CacheFile, rulesKey: string): string | undefined =>
  file.shelf<string, SummariesRecord>('summaries').get(rulesKey)?.revision;

export function loadSummaries(file: CacheFile, rulesKey: string): Summaries | null {
  const revision = savedRevision(file, rulesKey);
  if (revision === undefined) return null;
  const pages = [...file.shelf<number, PackedSummary[]>(`days/${rulesKey}`).values()];
  return { rulesKey, revision, days: pages.flatMap((page) => page.map(unpackSummary)) };
}

/** What lets the latest days be judged again without those before them. */
export interface Bookmark {
  versions: LineVersions;
  /** The first of the latest days, and what `pace` knew before it. Absent where they are all the days. */
  resume?: { day: Day; learned: LearnedPace };
}

export function loadBookmark(file: CacheFile, rulesKey: string): Bookmark | undefined {
  const bookmark = file.one<Bookmark>(`versions/${rulesKey}`);
  // Its games were saved as pairs.
  if (bookmark?.resume) bookmark.resume.learned.games = new Map(bookmark.resume.learned.games);
  return bookmark;
}

function saveBookmark(file: CacheFile, rulesKey: string, { versions, resume }: Bookmark): void {
  const learned = resume && { ...resume.learned, games: [...resume.learned.games] };
  file.putOne(`versions/${rulesKey}`, { versions, resume: resume && { day: resume.day, learned } });
}

const pageOf = ({ day }: DaySummary): number => Math.floor(day / DAYS_PER_PAGE);

function changedPages(before: readonly DaySummary[], after: readonly DaySummary[]): Map<number, PackedSummary[]> {
  const old = new Set(before);
  const kept = new Set(after);
  const changed = [...before.filter((day) => !kept.has(day)), ...after.filter((day) => !old.has(day))];
  const pages = new Map(changed.map((day): [number, PackedSummary[]] => [pageOf(day), []]));
  for (const day of after) pages.get(pageOf(day))?.push(packSummary(day));
  return pages;
}

function forgetOldRules(file: CacheFile): void {
  const newestFirst = [...file.shelf<string, SummariesRecord>('summaries')].sort(
    ([, a], [, b]) => b.savedAt - a.savedAt,
  );
  for (const [old] of newestFirst.slice(RULES_KEPT)) {
    file.clear(`days/${old}`);
    file.clear(`versions/${old}`);
    file.put('summaries', [[old, undefined]]);
  }
}

/** Writes only the pages that differ from `previous`, provided that the file still holds `previous`. */
export function saveSummaries(
  file: CacheFile,
  summaries: Summaries,
  bookmark: Bookmark,
  previous: Summaries | null,
): void {
  const { rulesKey, revision, days } = summaries;
  if (savedRevision(file, rulesKey) === revision) return;
  file.write(() => {
    const intact = previous?.rulesKey === rulesKey && savedRevision(file, rulesKey) === previous.revision;
    if (!intact) file.clear(`days/${rulesKey}`);
    file.put(`days/${rulesKey}`, changedPages(intact ? previous.days : [], days));
    saveBookmark(file, rulesKey, bookmark);
    file.put('summaries', [[rulesKey, { revision, savedAt: Date.now() }]]);
    forgetOldRules(file);
  });
}
