import type { Day } from '../../stats/calendar';
import type { DaySummary } from '../../stats/day-summary';
import type { CacheFile } from './cache-file';

const PROFILES_KEPT = 4;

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

export const savedRevision = (file: CacheFile, profile: string): string | undefined =>
  file.shelf<string, ProfileRecord>('profiles').get(profile)?.revision;

export function loadSummaries(file: CacheFile, profile: string): Summaries | null {
  const revision = savedRevision(file, profile);
  if (revision === undefined) return null;
  return { profile, revision, days: [...file.shelf<Day, DaySummary>(`days/${profile}`).values()] };
}

/** Writes only the days that differ from `previous`, provided that the file still holds `previous`. */
export function saveSummaries(file: CacheFile, summaries: Summaries, previous: Summaries | null): void {
  const { profile, revision, days } = summaries;
  if (savedRevision(file, profile) === revision) return;
  file.write(() => {
    const intact = previous?.profile === profile && savedRevision(file, profile) === previous.revision;
    const [before, after] = [new Set(intact ? previous.days : []), new Set(days)];
    if (!intact) file.clear(`days/${profile}`);
    file.put(`days/${profile}`, [
      ...[...before].filter((day) => !after.has(day)).map(({ day }): [Day, undefined] => [day, undefined]),
      ...days.filter((day) => !before.has(day)).map((day): [Day, DaySummary] => [day.day, day]),
    ]);
    file.put('profiles', [[profile, { revision, savedAt: Date.now() }]]);
    const newestFirst = [...file.shelf<string, ProfileRecord>('profiles')].sort(
      ([, a], [, b]) => b.savedAt - a.savedAt,
    );
    for (const [old] of newestFirst.slice(PROFILES_KEPT)) {
      file.clear(`days/${old}`);
      file.put('profiles', [[old, undefined]]);
    }
  });
}
