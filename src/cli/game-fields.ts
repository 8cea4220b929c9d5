import { isoDate, type Day } from '../stats/calendar';
import type { GameRecord } from '../stats/games';
import { roundSeconds, roundSpeed } from '../stats/rollup-fields';
import { speedOf, type Reading } from '../stats/speed';

export const dateOrNull = (day: Day | null | undefined): string | null =>
  day === null || day === undefined ? null : isoDate(day);

export const GAME_COLUMNS = `id title lines characters readingSeconds charactersPerHour cards totalCharacters progress
  secondsLeft finishDate completed firstPlayed lastPlayed type difficulty genres releaseDate deckId lengthSource`.split(
  /\s+/,
);

/** `reading` may be for a range; progress and what is left are always for the whole game. */
export function gameFields(record: GameRecord, reading: Reading = record.lifetime): object {
  const { id, title, totalCharacters, completed, type, difficulty, genres, releaseDate, deckId, lengthSource } =
    record.game;
  return {
    id,
    title,
    lines: reading.lines,
    characters: reading.characters,
    readingSeconds: roundSeconds(reading.seconds),
    charactersPerHour: roundSpeed(speedOf(reading)),
    cards: reading.cards,
    totalCharacters,
    progress: record.progress,
    secondsLeft: record.secondsLeft === null ? null : roundSeconds(record.secondsLeft),
    finishDate: dateOrNull(record.finish),
    completed,
    firstPlayed: dateOrNull(record.days[0]?.day),
    lastPlayed: dateOrNull(record.lastPlayed),
    type,
    difficulty,
    genres,
    releaseDate,
    deckId,
    lengthSource,
  };
}
