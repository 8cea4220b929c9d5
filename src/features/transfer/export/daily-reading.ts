import type { Day } from '../../../core/calendar';
import { titleOf } from '../../../core/history';
import { within } from '../../../core/range';
import { UNTITLED_ENTRY } from '../third-party-source';
import type { ExportInput } from './format';

/** A game's recorded day, or a third-party row. */
export interface DailyReading {
  day: Day;
  game: string;
  title: string;
  lines: number;
  characters: number;
  seconds: number;
  /** Null for reading that GSM recorded. */
  source: string | null;
}

/** All reading in an export's scope, by date and then title. */
export function dailyReading({ history, span, game }: Pick<ExportInput, 'history' | 'span' | 'game'>): DailyReading[] {
  const recorded = within(history.days, span).flatMap(({ day, games }) =>
    games.map((read) => ({ ...read, day, source: null })),
  );
  const logged = within(history.thirdParty, span).map((row) => ({
    ...row,
    game: row.game ?? UNTITLED_ENTRY,
    lines: row.lines ?? 0,
    source: row.source ?? '',
  }));
  const byTitle = (a: DailyReading, b: DailyReading): number => {
    const first = a.title.toLowerCase();
    const second = b.title.toLowerCase();
    return Number(first > second) - Number(first < second);
  };
  return [...recorded, ...logged]
    .filter((read) => game === null || read.game === game)
    .map((read) => ({ ...read, title: titleOf(history, read.game) }))
    .sort((a, b) => a.day - b.day || byTitle(a, b));
}
