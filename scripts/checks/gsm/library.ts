// The reading that GSM and we are compared on: the demo's simulated reader, and lines chosen to be awkward.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { dayOf, instantOf, isoDate } from '../../../src/core/calendar';
import { generateLibrary } from '../../../src/demo/generate';
import type { Trial } from './trial';

const SHAPE = { lines: 3000, days: 45, seed: 7 };
const COPIED_TABLES = ['game_lines', 'games', 'third_party_stats', 'stats_reading_breaks'];

/** Some of the demo's games. The newest release archives the last. */
export const GAMES = {
  current: '灯台守の手紙',
  other: '竜骨のクラウン',
  finished: '紅葉坂の時計店',
  archived: '猫町ラプソディ',
};

const ZONES = ['America/New_York', 'Europe/Berlin', 'Asia/Tokyo', 'Pacific/Auckland', 'America/Los_Angeles'];

/** Today's reading must come after 4:00, where GSM's Today card starts, and the check must end before midnight. */
function isDaytimeIn(timeZone: string): boolean {
  const hour = Number(new Date().toLocaleString('en-GB', { timeZone, hour: 'numeric' }));
  return hour >= 8 && hour < 22;
}

// Both programs inherit the zone.
process.env.TZ = ZONES.find(isDaytimeIn);
const today = dayOf(Date.now() / 1000, 0);

/** Negative for a day to come. */
export const dateAgo = (days: number): string => isoDate(today - days);
export const timeAgo = (days: number, hour: number): number => instantOf(today - days, hour);

export interface AddedLine {
  time: number;
  text: string;
  /** The title of a game in the library. */
  game?: string;
  columns?: Record<string, string>;
}

export const spaced = (start: number, gap: number, texts: string[]): AddedLine[] =>
  texts.map((text, index) => ({ time: start + index * gap, text }));

export const sentences = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${index + 1}番目の扉を開けると、${'風雨雪霧'[index % 4]}の音がした。`);

/** Stores lines as if GSM had recorded them at their times. */
export function addLines(trial: Trial, lines: AddedLine[]): void {
  trial.sqlite((sqlite) => {
    for (const { time, text, game = GAMES.current, columns } of lines) {
      const line = { id: randomUUID(), timestamp: time, line_text: text, language: 'ja', last_modified: time };
      const row = { ...line, game_name: game, game_id: trial.gameId(game), ...columns };
      const names = Object.keys(row);
      sqlite.prepare(`INSERT INTO game_lines (${names}) VALUES (${names.map((name) => `@${name}`)})`).run(row);
    }
  });
}

const ODD_TEXTS = [
  '……！？',
  '',
  '  Ｈｅｌｌｏ, world 123 ',
  '𠮷野家で😀を見た',
  '一行目\n二行目\t終',
  'ｶﾞｷﾞ々〆ヶー〜',
  '長'.repeat(400),
];

const CARDS: Record<string, string>[] = [
  { note_ids: '["1", "2"]' },
  { screenshot_in_anki: 'a.webp' },
  { audio_in_anki: 'a.opus', note_ids: '[]' },
  { translation: 'A door.' },
];

function awkwardLines(): AddedLine[] {
  const gaps = [0.2, 1, 299, 301, 1799, 1800, 1801, 3601];
  const afterGaps = (count: number): number => gaps.slice(0, count).reduce((sum, gap) => sum + gap, 0);
  return [
    ...spaced(timeAgo(3, 1), 9, [...ODD_TEXTS, ...sentences(3)]),
    ...sentences(gaps.length + 1).map((text, index) => ({ text, time: timeAgo(4, 1) + afterGaps(index) })),
    ...spaced(timeAgo(5, 1), 7, sentences(CARDS.length)).map((line, index) => ({ ...line, columns: CARDS[index] })),
    // A session over midnight, and one that goes back and forth between two games.
    ...spaced(timeAgo(6, 0) - 50, 11, sentences(10)),
    ...spaced(timeAgo(7, 1), 8, sentences(12)).map((line, index) =>
      index % 3 ? line : { ...line, game: GAMES.other },
    ),
    // A day of one line, before the demo's imported rows: GSM 2026.3 leaves out those older than its first line.
    { time: timeAgo(100, 12), text: '誰もいない。', game: GAMES.finished },
  ];
}

/** Copies the columns that this release of GSM has, so that the schema stays its own. */
function copyRows(sqlite: Database.Database, from: string): void {
  sqlite.prepare('ATTACH ? AS demo').run(from);
  const shared =
    "SELECT name FROM pragma_table_info(?, 'main') INTERSECT SELECT name FROM pragma_table_info(?, 'demo')";
  for (const table of COPIED_TABLES) {
    const columns = sqlite.prepare(shared).pluck().all(table, table).join();
    if (columns) sqlite.exec(`INSERT INTO main.${table} (${columns}) SELECT ${columns} FROM demo.${table}`);
  }
}

/** Fills the empty database that GSM has just made. */
export async function fillLibrary(trial: Trial): Promise<void> {
  const demo = join(trial.folder, 'demo.db');
  generateLibrary(demo, { ...SHAPE, now: Date.now() / 1000 });
  await trial.whileGsmIsClosed(() => {
    trial.sqlite((sqlite) => copyRows(sqlite, demo));
    addLines(trial, awkwardLines());
  });
}
