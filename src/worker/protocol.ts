import type { JobState } from '../cron/scheduler';
import { packSummaries, unpackSummaries, type PackedSummaries } from '../core/summary-codec';
import type { Home, Source } from '../data/home';
import type { SearchResult } from '../features/search/search';
import type { SettingKey, Settings } from '../data/settings/definitions';
import type { Network } from '../data/network';
import type { Day } from '../core/calendar';
import type { History, TailFigures } from '../core/history';

export interface Launch {
  source: Source;
  home: Home;
  settings: Settings;
  network: Network;
  /** No database was named, so the dashboard goes with GSM if that moves to another. */
  followsGsm?: boolean;
  /** The settings that flags gave. All others follow their file; without this, none does. */
  givenAtLaunch?: readonly SettingKey[];
}

/** How one settled history differs from the one before. */
interface HistoryChange {
  fields: Partial<History>;
  /** Packed, they cross between threads many times faster than objects. */
  changed: PackedSummaries;
  /** Null when `changed` replaces every day. */
  removed: Day[] | null;
}

export interface HistoryUpdate extends HistoryChange {
  settings: Settings;
  tail: TailFigures | null;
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
  tail(figures: TailFigures | null): void;
  status(status: Status): void;
  /** The dashboard must be opened afresh: GSM now writes to another database, or a setting asks for it. */
  moved(): void;
  searchProgress(ticket: number, result: SearchResult): void;
  crash(stack: string): void;
}

/** What has not changed is the same object in both histories, and is left out. */
export function updateBetween(previous: History | null, { days, ...rest }: History): HistoryChange {
  const before = new Set(previous?.days);
  const after = new Set(days);
  const fields = Object.entries(rest).filter(([name, value]) => !previous || value !== previous[name as keyof History]);
  return {
    fields: Object.fromEntries(fields),
    changed: packSummaries(days.filter((day) => !before.has(day))),
    removed: previous && previous.days.filter((day) => !after.has(day)).map(({ day }) => day),
  };
}

export function applyUpdate(previous: History | null, { fields, removed, ...update }: HistoryChange): History {
  const changed = unpackSummaries(update.changed);
  const replaced = new Set([...(removed ?? []), ...changed.map(({ day }) => day)]);
  const kept = removed && previous ? previous.days.filter(({ day }) => !replaced.has(day)) : [];
  return { ...previous!, ...fields, days: [...kept, ...changed].sort((a, b) => a.day - b.day) };
}
