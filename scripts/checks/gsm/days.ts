// Compares each past day with the rows that GSM's nightly job wrote for it.
import { byKey, WITHIN, type Comparison } from './comparison';
import { dateAgo } from './library';
import type { OurDay, OurReading } from './ours';
import type { Trial } from './trial';

/** Our name for each column of `daily_stats_rollup` that holds one number. */
const COLUMNS = {
  lines: 'total_lines',
  characters: 'total_characters',
  readingSeconds: 'total_reading_time_seconds',
  activeSeconds: 'total_active_time_seconds',
  sessions: 'total_sessions',
  cards: 'anki_cards_created',
  uniqueKanji: 'unique_kanji_seen',
  uniqueGamesPlayed: 'unique_games_played',
  longestSessionSeconds: 'longest_session_seconds',
  shortestSessionSeconds: 'shortest_session_seconds',
  averageSessionSeconds: 'average_session_seconds',
  maxTimeInSessionSeconds: 'max_time_in_session_seconds',
  maxCharactersInSession: 'max_chars_in_session',
  linesWithScreenshots: 'lines_with_screenshots',
  linesWithAudio: 'lines_with_audio',
  linesWithTranslations: 'lines_with_translations',
};

type StoredRow = Record<string, string>;

/** A day without its third-party rows, which GSM keeps out of its rollups and its Today card. */
export function recordedOn(day: OurDay): OurDay {
  const characters = day.characters - day.thirdPartyCharacters;
  const withoutImports = (seconds: number): number => seconds - day.thirdPartySeconds;
  const [readingSeconds, activeSeconds] = [withoutImports(day.readingSeconds), withoutImports(day.activeSeconds)];
  return { ...day, characters, readingSeconds, activeSeconds };
}

function compareDay(comparison: Comparison, day: OurDay, row: StoredRow): void {
  const { date } = day;
  for (const [field, column] of Object.entries(COLUMNS)) {
    const within = field.endsWith('Seconds') ? WITHIN.seconds : WITHIN.exact;
    comparison.pairs(date, { [field]: [day[field as keyof OurDay] as number, Number(row[column]), within] });
  }
  const stored = (column: string): Record<string, number> => JSON.parse(row[column]!) as Record<string, number>;
  comparison.amounts(`${date}, kanji`, day.kanjiFrequency, stored('kanji_frequency_data'));
  comparison.amounts(`${date}, characters by hour`, day.hourlyActivity, stored('hourly_activity_data'));
  const speeds = stored('hourly_reading_speed_data');
  // We give no speed for a handful of lines.
  for (const [hour, speed] of Object.entries(day.hourlyReadingSpeed))
    if (speed !== null) comparison.pairs(`${date}, speed by hour`, { [hour]: [speed, speeds[hour], WITHIN.speed] });
}

function compareGameDays(comparison: Comparison, days: OurDay[], rows: StoredRow[]): void {
  const ours = days.flatMap(({ date, gameActivity }) =>
    Object.entries(gameActivity).map(([game, reading]) => ({ key: `${date} ${game}`, ...reading })),
  );
  const compare = (field: keyof OurReading, column: string, within = WITHIN.exact): void =>
    comparison.amounts(
      `A game's ${field}`,
      byKey(
        ours,
        ({ key }) => key,
        (reading) => reading[field],
      ),
      byKey(
        rows,
        (row) => `${row.date} ${row.game_id}`,
        (row) => Number(row[column]),
      ),
      within,
    );
  compare('lines', 'total_lines');
  compare('characters', 'total_characters');
  compare('cards', 'total_cards_mined');
  compare('readingSeconds', 'total_reading_time_seconds', WITHIN.seconds);
}

export function compareDays(comparison: Comparison, trial: Trial, allDays: OurDay[]): void {
  const today = dateAgo(0);
  const days = allDays.filter((day) => day.date < today && Object.keys(day.gameActivity).length > 0).map(recordedOn);
  const rows = trial.rows<StoredRow>('SELECT * FROM daily_stats_rollup WHERE date < ?', today);
  const hasLines = (row: StoredRow): number => Math.sign(Number(row.total_lines));
  comparison.amounts(
    'Days with lines',
    byKey(
      days,
      ({ date }) => date,
      () => 1,
    ),
    byKey(rows, (row) => row.date!, hasLines),
  );
  for (const day of days) {
    const row = rows.find(({ date }) => date === day.date);
    if (row) compareDay(comparison, day, row);
  }
  compareGameDays(comparison, days, trial.rows('SELECT * FROM game_daily_rollup WHERE date < ?', today));
}
