import { deflateSync } from 'node:zlib';
import type Database from 'better-sqlite3';
import { dayOf, isoDate } from '../core/calendar';
import { isKanji } from '../core/characters';
import { hasKanji } from '../core/script';
import type { ReadLine } from './reader';
import type { WrittenLine } from './author';
import { CORE_WORDS } from './text/core-words';

/** What is left of a word in each of its forms: 食べ of 食べる. */
const stemOf = (word: string): string => word.replace(/[ういくぐすつぬぶむる]$/, '');

const CORE_BY_STEM = new Map(CORE_WORDS.filter(hasKanji).map((word) => [stemOf(word), word]));
const CORE_STEM = new RegExp([...CORE_BY_STEM.keys()].sort((a, b) => b.length - a.length).join('|'), 'g');

function gsmClassOf(word: string): string {
  if (stemOf(word) === word) return '名詞';
  return word.endsWith('い') ? '形容詞' : '動詞';
}

/**
 * Stands in for GSM's tokenizer, since ours would add seconds to the demo's launch: the words that the author chose,
 * and those of the starter deck that the rest of the line holds.
 */
function wordsToArchive({ text, words }: WrittenLine): Set<string> {
  const rest = words.reduce((left, word) => left.replace(word, ' '), text);
  return new Set([...words, ...(rest.match(CORE_STEM) ?? []).map((stem) => CORE_BY_STEM.get(stem)!)]);
}

export interface LineToArchive {
  id: string;
  line: ReadLine;
  mined: boolean;
}

/** GSM's flags for a line with a screenshot and audio. */
const CARD_MEDIA = 3;
const TOKENIZED = 1;

function kanjiCounts(lines: readonly Iterable<string>[]): string {
  const counts: Record<string, number> = {};
  for (const line of lines) {
    for (const character of line) if (isKanji(character)) counts[character] = (counts[character] ?? 0) + 1;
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
    TOKENIZED,
    id,
  ]);
  return deflateSync(JSON.stringify(events));
}

const extentOf = (lines: readonly LineToArchive[]) => ({
  lines: lines.length,
  first: lines[0]!.line.time,
  last: lines.at(-1)!.line.time,
});

function groupLines(
  lines: readonly LineToArchive[],
  keysOf: (line: ReadLine) => Iterable<string>,
): Map<string, LineToArchive[]> {
  const groups = new Map<string, LineToArchive[]>();
  for (const each of lines) {
    for (const key of keysOf(each.line)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(each);
    }
  }
  return groups;
}

/** Keeps a game as GSM's archive does: numbers and words for each day, and no text. */
export function archiveGame(
  sqlite: Database.Database,
  gameId: string,
  lines: readonly LineToArchive[],
  now: number,
): void {
  const days = groupLines(lines, ({ time }) => [isoDate(dayOf(time, 0))]);
  const insert = sqlite.prepare(
    `INSERT INTO archived_game_days (game_id, date, game_name, events, kanji, raw_kanji, token_kanji, line_count,
       character_count, tokenized_lines, first_timestamp, last_timestamp, archived_at)
     VALUES (:gameId, :date, :title, :events, :kanji, :kanji, :tokenKanji, :lines, :characters, :lines, :first, :last, :now)`,
  );
  const insertWord = sqlite.prepare(
    `INSERT INTO archived_word_stats (game_id, date, word_id, word, reading, pos, frequency, first_seen, last_seen, first_line_id)
     VALUES (:gameId, :date, :wordId, :word, '', :pos, :lines, :first, :last, :firstLine)`,
  );
  const wordIds = new Map<string, number>();
  for (const [date, day] of days) {
    for (const [word, lines] of groupLines(day, wordsToArchive)) {
      if (!wordIds.has(word)) wordIds.set(word, wordIds.size + 1);
      insertWord.run({
        gameId,
        date,
        wordId: wordIds.get(word),
        word,
        pos: gsmClassOf(word),
        firstLine: lines[0]!.id,
        ...extentOf(lines),
      });
    }
    insert.run({
      gameId,
      date,
      title: day[0]!.line.game.title,
      events: packEvents(day),
      kanji: kanjiCounts(day.map(({ line }) => line.text)),
      // GSM's tokenizer counts the lines that hold a kanji.
      tokenKanji: kanjiCounts(day.map(({ line }) => new Set(line.text))),
      characters: day.reduce((sum, { line }) => sum + line.characters, 0),
      ...extentOf(day),
      now,
    });
  }
}
