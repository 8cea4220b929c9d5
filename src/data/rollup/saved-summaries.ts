import type { DaySummary } from '../../core/day-summary';
import type { Basis } from './basis';
import type { CacheFile } from './cache-file';
import { packSummary, unpackSummary, type PackedSummary } from './summary-codec';

const PROFILES_KEPT = 4;
const DAYS_PER_PAGE = 64;

interface ProfileRecord {
  revision: string;
  savedAt: number;
}

export interface Summaries {
  /** Names everything besides the lines that the figures depend on, such as the AFK strategy. */
  profile: string;
  revision: string;
  days: readonly DaySummary[];
}

const savedRevision = (file: CacheFile, profile: string): string | undefined =>
  file.shelf<string, ProfileRecord>('profiles').get(profile)?.revision;

export function loadSummaries(file: CacheFile, profile: string): Summaries | null {
  const revision = savedRevision(file, profile);
  if (revision === undefined) return null;
  const pages = [...file.shelf<number, PackedSummary[]>(`days/${profile}`).values()];
  return { profile, revision, days: pages.flatMap((page) => page.map(unpackSummary)) };
}

export const loadBasis = (file: CacheFile, profile: string): Basis | undefined => file.one(`basis/${profile}`);

const pageOf = ({ day }: DaySummary): number => Math.floor(day / DAYS_PER_PAGE);

function changedPages(before: readonly DaySummary[], after: readonly DaySummary[]): Map<number, PackedSummary[]> {
  const old = new Set(before);
  const kept = new Set(after);
  const changed = [...before.filter((day) => !kept.has(day)), ...after.filter((day) => !old.has(day))];
  const pages = new Map(changed.map((day): [number, PackedSummary[]] => [pageOf(day), []]));
  for (const day of after) pages.get(pageOf(day))?.push(packSummary(day));
  return pages;
}

function forgetOldProfiles(file: CacheFile): void {
  const newestFirst = [...file.shelf<string, ProfileRecord>('profiles')].sort(([, a], [, b]) => b.savedAt - a.savedAt);
  for (const [old] of newestFirst.slice(PROFILES_KEPT)) {
    file.clear(`days/${old}`);
    file.clear(`basis/${old}`);
    file.put('profiles', [[old, undefined]]);
  }
}

/** Writes only the pages that differ from `previous`, provided that the file still holds `previous`. */
export function saveSummaries(file: CacheFile, summaries: Summaries, basis: Basis, previous: Summaries | null): void {
  const { profile, revision, days } = summaries;
  if (savedRevision(file, profile) === revision) return;
  file.write(() => {
    const intact = previous?.profile === profile && savedRevision(file, profile) === previous.revision;
    if (!intact) file.clear(`days/${profile}`);
    file.put(`days/${profile}`, changedPages(intact ? previous.days : [], days));
    file.putOne(`basis/${profile}`, basis);
    file.put('profiles', [[profile, { revision, savedAt: Date.now() }]]);
    forgetOldProfiles(file);
  });
}
