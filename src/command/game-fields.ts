import { isoDate, type Day } from '../core/calendar';
import type { GameRecord } from '../core/games';
import { within, type Span } from '../core/range';
import { roundSeconds, roundSpeed } from '../core/rollup-fields';
import { speedOf, sumReading } from '../core/speed';

export const dateOrNull = (day: Day | null | undefined): string | null =>
  day === null || day === undefined ? null : isoDate(day);

export const timeLeftFields = ({ left, finish }: Pick<GameRecord, 'left' | 'finish'>): object => ({
  secondsLeft: left && roundSeconds(left.seconds),
  secondsLeftLow: left && roundSeconds(left.low),
  secondsLeftHigh: left && roundSeconds(left.high),
  finishDate: dateOrNull(finish),
});

export const GAME_COLUMNS = `id title lines characters readingSeconds charactersPerHour cards totalCharacters progress
  secondsLeft finishDate completed firstPlayed lastPlayed type difficulty genres releaseDate deckId lengthSource
  status archivedLines imported sources thirdPartyCharacters thirdPartySeconds secondsLeftLow secondsLeftHigh`.split(
  /\s+/,
);

/** What was read is limited to `span`, if given; progress and what is left are always for the whole game. */
export function gameFields(record: GameRecord, span: Span = { from: -Infinity, to: Infinity }): object {
  const days = within(record.days, span);
  const reading = sumReading(days);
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
    ...timeLeftFields(record),
    completed,
    firstPlayed: dateOrNull(record.firstPlayed),
    lastPlayed: dateOrNull(record.lastPlayed),
    type,
    difficulty,
    genres,
    releaseDate,
    deckId,
    lengthSource,
    status: record.game.status,
    archivedLines: within(record.game.archivedDays, span).reduce((sum, { lines }) => sum + lines, 0),
    imported: record.game.imported,
    sources: record.game.sources,
    thirdPartyCharacters: days.reduce((sum, day) => sum + day.thirdPartyCharacters, 0),
    thirdPartySeconds: roundSeconds(days.reduce((sum, day) => sum + day.thirdPartySeconds, 0)),
  };
}
