import { arrayOr, isObject, numberOrNull, textOrNull, type JsonObject } from '../../../../core/json';
import { parseSource } from '../../third-party-source';
import { dayOf, parseIsoDate, type Day } from '../../../../core/calendar';
import { totalOf, type Figures } from '../entry';
import { jsonIn } from '../file/import-file';
import { notImportable } from '../file/other-files';
import { NO_FIGURES, quoteCell } from '../skips';
import type { FileEntries, FileEntry, ImportFormat, ReadingContext } from './format';
import { tidyTitle } from './table-entries';

const SOURCE = parseSource('mokuro');
const NOTHING: Figures = { characters: 0, seconds: 0 };
const LATEST = Date.UTC(2100, 0) / 1000;
/** Mokuro takes a longer gap between page turns for a break. */
const LONGEST_PAGE_SECONDS = 300;
const VOLUME_FIELDS = ['series_title', 'volume_title', 'chars', 'timeReadInMinutes', 'recentPageTurns'];

/** How many characters into a volume the reader was, at a time in epoch seconds. */
interface Position {
  time: number;
  characters: number;
}

const amountOf = (value: unknown): number => Math.max(0, numberOrNull(value) ?? 0);

const titleOf = (volume: JsonObject): string =>
  [volume.series_title, volume.volume_title]
    .map((title) => tidyTitle(textOrNull(title) ?? ''))
    .filter(Boolean)
    .join(' - ');

const positionsOf = (pairs: [milliseconds: unknown, characters: unknown][]): Position[] =>
  pairs
    .map(([milliseconds, characters]) => ({ time: amountOf(milliseconds) / 1000, characters: amountOf(characters) }))
    .filter(({ time }) => time > 0 && time < LATEST)
    .sort((a, b) => a.time - b.time);

function pageTurnsOf(volume: JsonObject): Position[] {
  const turns = arrayOr(volume.recentPageTurns).map((turn) => arrayOr(turn));
  return positionsOf(turns.map(([milliseconds, , characters]) => [milliseconds, characters]));
}

const furthestOf = (turns: Position[]): number => turns.reduce((most, turn) => Math.max(most, turn.characters), 0);

function secondsOf(volume: JsonObject, turns: Position[]): number {
  const gaps = turns.slice(1).map(({ time }, index) => time - turns[index]!.time);
  const turning = gaps.reduce((sum, gap) => (gap > LONGEST_PAGE_SECONDS ? sum : sum + gap), 0);
  return Math.max(amountOf(volume.timeReadInMinutes) * 60, turning);
}

function dayOfField(value: unknown, rollover: number): Day | null {
  const text = textOrNull(value)?.trim() ?? '';
  // Mokuro writes 1970 for never.
  const time = Date.parse(text) / 1000;
  return time > 0 ? (parseIsoDate(text) ?? dayOf(time, rollover)) : null;
}

/** A volume's characters by day, over every time that it was read; empty without dates. */
function charactersByDay(volume: JsonObject, turns: Position[], rollover: number): Map<Day, number> {
  const byDay = new Map<Day, number>();
  const addedOn = dayOfField(volume.addedOn, rollover);
  const earlierReads = arrayOr(volume.archivedReads).filter(isObject);
  const ends = [
    ...positionsOf(earlierReads.map(({ at, chars }) => [at, chars])),
    { time: Infinity, characters: volume.chars === undefined ? furthestOf(turns) : amountOf(volume.chars) },
  ];
  for (const [index, end] of ends.entries()) {
    const ofRead = turns.filter(({ time }) => time > (ends[index - 1]?.time ?? 0) && time <= end.time);
    let reached = 0;
    const reach = (day: Day | null, characters: number): void => {
      if (day === null || characters <= reached) return;
      byDay.set(day, (byDay.get(day) ?? 0) + characters - reached);
      reached = characters;
    };
    // A turn beyond where the read ended was a look ahead.
    const within = ofRead.filter(({ characters }) => characters <= end.characters);
    // Only recent turns are kept, so the first one's count was read at some time before it.
    if (index === 0 && within[0] && within[0] === turns[0]) reach(addedOn, within[0].characters);
    const dayEnds = new Map(within.map(({ time, characters }) => [dayOf(time, rollover), characters]));
    for (const [day, characters] of dayEnds) reach(day, characters);
    const last = ofRead.at(-1)?.time ?? end.time;
    const lastDay =
      last < LATEST ? dayOf(last, rollover) : (dayOfField(volume.lastProgressUpdate, rollover) ?? addedOn);
    reach(lastDay, end.characters);
    if (byDay.size === 0 && lastDay !== null) byDay.set(lastDay, 0);
  }
  return byDay;
}

function problemWith(volume: JsonObject, byDay: Map<Day, number>, { characters, seconds }: Figures): string | null {
  const title = titleOf(volume);
  if (volume.deletedOn) return `${title ? quoteCell(title) : 'it'} was deleted in Mokuro`;
  if (title === '') return 'it has no title';
  const unreadable = [volume.chars, volume.timeReadInMinutes].find((value) => value && numberOrNull(value) === null);
  if (unreadable) return `${quoteCell(String(unreadable))} is not a number`;
  if (characters + seconds + amountOf(volume.chars) === 0) return NO_FIGURES;
  return byDay.size === 0 ? `${quoteCell(title)} has no date` : null;
}

/** A volume as GSM's own import counts it: up to the furthest turn, and by the timer alone. */
const asGsmCounts = (volume: JsonObject, turns: Position[]): Figures => ({
  characters: turns.length > 0 ? furthestOf(turns) : amountOf(volume.chars),
  seconds: amountOf(volume.timeReadInMinutes) * 60,
});

function readVolumes(volumes: unknown[], { skips, rollover }: ReadingContext): FileEntries {
  // Two copies of a volume are one title here.
  const entries = new Map<string, FileEntry>();
  const otherTotals = new Map<string, Figures>();
  for (const [index, value] of volumes.entries()) {
    const volume = isObject(value) ? value : {};
    const turns = pageTurnsOf(volume);
    const byDay = charactersByDay(volume, turns, rollover);
    const total = { characters: [...byDay.values()].reduce((a, b) => a + b, 0), seconds: secondsOf(volume, turns) };
    const problem = problemWith(volume, byDay, total);
    if (problem) {
      skips.add(index + 1, problem);
      continue;
    }
    const title = titleOf(volume);
    otherTotals.set(title, totalOf([asGsmCounts(volume, turns), otherTotals.get(title) ?? NOTHING]));
    for (const [day, characters] of byDay) {
      const share = total.characters === 0 ? 1 : characters / total.characters;
      const seconds = Math.round(total.seconds * share * 10) / 10;
      const key = `${day} ${title}`;
      const sum = totalOf([{ characters, seconds }, entries.get(key) ?? NOTHING]);
      if (share > 0) entries.set(key, { row: index + 1, day, title, ...sum, source: SOURCE });
    }
  }
  return { entries: [...entries.values()], otherTotals };
}

const isVolume = (value: unknown): boolean => isObject(value) && VOLUME_FIELDS.some((field) => field in value);

export const mokuro: ImportFormat = {
  kind: 'mokuro',
  description: "Mokuro's volume data",
  options: [],
  recognise(file) {
    if (!/^\s*(\[\s*)?\{/.test(file.head)) return null;
    return async (context) => {
      const volumes = Object.values(jsonIn(file) as JsonObject);
      if (volumes.length === 0 || volumes.some(isVolume)) return readVolumes(volumes, context);
      throw notImportable(file.path, "JSON, but neither Mokuro's volume data nor ttu's statistics");
    };
  },
};
