import type { JobState } from '../cron/scheduler';
import { unpackSummary, type PackedSummary } from '../data/rollup/summary-codec';
import type { Home, Source } from '../data/home';
import type { SearchResult } from '../features/search/search';
import type { Settings } from '../data/settings/definitions';
import type { Network } from '../data/network';
import type { Day } from '../core/calendar';
import type { History } from '../core/history';

export interface Launch {
  source: Source;
  home: Home;
  settings: Settings;
  network: Network;
}

/** A history with only the days that changed, so that a new line costs the same however long the past is. */
export interface HistoryUpdate extends Omit<History, 'days'> {
  settings: Settings;
  /** Packed summaries as JSON, which crosses between threads several times faster than objects. */
  changed: string;
  /** Null when `changed` replaces every day. */
  removed: Day[] | null;
}

export interface Status {
  activity: { label: string; fraction: number } | null;
  verifiedAt: number | null;
  /** Why gsm.db cannot be read just now. */
  failure: string | null;
  notices: string[];
  jobs: JobState[];
}

/** What the backend tells the screen unasked. */
export interface BackendEvents {
  history(update: HistoryUpdate): void;
  status(status: Status): void;
  searchProgress(ticket: number, result: SearchResult): void;
  crash(stack: string): void;
}

export function applyUpdate(previous: History | null, update: HistoryUpdate): History {
  const { today, gsmRule, thirdParty, games, goals, undatedLines, removed } = update;
  const changed = (JSON.parse(update.changed) as PackedSummary[]).map(unpackSummary);
  const replaced = new Set([...(removed ?? []), ...changed.map(({ day }) => day)]);
  const kept = removed && previous ? previous.days.filter(({ day }) => !replaced.has(day)) : [];
  return {
    today,
    gsmRule,
    thirdParty,
    games,
    goals,
    undatedLines,
    days: [...kept, ...changed].sort((a, b) => a.day - b.day),
  };
}
