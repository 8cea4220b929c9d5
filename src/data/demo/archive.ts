import { deflateSync } from 'node:zlib';
import type Database from 'better-sqlite3';
import { dayOf, isoDate } from '../../stats/calendar';
import { isKanji } from '../../stats/characters';
import type { ReadLine } from './reader';

export interface LineToArchive {
  id: string;
  line: ReadLine;
  mined: boolean;
}

/** GSM's flags for a line with a screenshot and audio. */
const CARD_MEDIA = 3;

function kanjiCounts(lines: readonly LineToArchive[]): string {
  const counts: Record<string, number> = {};
  for (const { line } of lines) {
    for (const character of line.text) if (isKanji(character)) counts[character] = (counts[character] ?? 0) + 1;
  }
  return JSON.stringify(counts);
}

function packEvents(lines: readonly LineToArchive[]): Buffer {
  const events = lines.map(({ id, line, mined }) => [
    line.time,
    line.characters,
    Number(mined),
    mined ? CARD_MEDIA : 0,
    line.text.length,
    0,
    id,
  ]);
  return deflateSync(JSON.stringify(events));
}

/** Keeps a game as GSM's archive does: a row of numbers for each day, and no text. */
export function archiveGame(
  sqlite: Database.Database,
  gameId: string,
  lines: readonly LineToArchive[],
  now: number,
): void {
  const days = new Map<string, LineToArchive[]>();
  for (const each of lines) {
    const date = isoDate(dayOf(each.line.time, 0));
    if (!days.has(date)) days.set(date, []);
    days.get(date)!.push(each);
  }
  const insert = sqlite.prepare(
    `INSERT INTO archived_game_days (game_id, date, game_name, events, kanji, raw_kanji, token_kanji, line_count,
       character_count, tokenized_lines, first_timestamp, last_timestamp, archived_at)
     VALUES (:gameId, :date, :title, :events, :kanji, :kanji, '{}', :lines, :characters, 0, :first, :last, :now)`,
  );
  for (const [date, day] of days) {
    insert.run({
      gameId,
      date,
      title: day[0]!.line.game.title,
      events: packEvents(day),
      kanji: kanjiCounts(day),
      lines: day.length,
      characters: day.reduce((sum, { line }) => sum + line.characters, 0),
      first: day[0]!.line.time,
      last: day.at(-1)!.line.time,
      now,
    });
  }
}
