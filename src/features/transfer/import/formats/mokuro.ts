import { arrayOr, isObject, numberOrNull, textOrNull, type JsonObject } from '../../../../core/json';
import { parseSource } from '../../third-party-source';
import { messageOf, UserError } from '../../../../core/errors';
import { parseIsoDate, type Day } from '../../../../core/calendar';
import { settleEncoding, textsOf, type ImportFile } from '../file/import-file';
import { NO_FIGURES, quoteCell } from '../skips';
import { DaySums, tidyTitle } from './day-rows';
import type { ImportFormat, LoggedDays, ReadingContext } from './format';

const SOURCE = parseSource('mokuro');
/** The largest file taken, since JSON is parsed whole. Thousands of volumes take a few megabytes. */
const MOST_MEGABYTES = 30;
const DAY_MS = 86_400_000;
const LATEST_MS = Date.UTC(2100, 0);
const VOLUME_FIELDS = ['series_title', 'volume_title', 'chars', 'timeReadInMinutes', 'recentPageTurns'];

interface PageTurn {
  milliseconds: number;
  charactersSoFar: number;
}

/** A time's day in UTC. GSM dates Mokuro's reading so, and an import here must agree with one there. */
const utcDay = (milliseconds: number): Day => Math.floor(milliseconds / DAY_MS);

const dayOfField = (value: unknown): Day | null => parseIsoDate(textOrNull(value)?.trim().slice(0, 10) ?? '');

const amountOf = (value: unknown): number => Math.max(0, numberOrNull(value) ?? 0);

const titleOf = (volume: JsonObject): string =>
  [volume.series_title, volume.volume_title]
    .map((title) => tidyTitle(textOrNull(title) ?? ''))
    .filter(Boolean)
    .join(' - ');

function pageTurnsOf(volume: JsonObject): PageTurn[] {
  return arrayOr(volume.recentPageTurns)
    .map((turn) => arrayOr(turn))
    .filter((turn) => turn.length >= 3)
    .map((turn) => ({ milliseconds: amountOf(turn[0]), charactersSoFar: amountOf(turn[2]) }))
    .filter(({ milliseconds }) => milliseconds > 0 && milliseconds < LATEST_MS)
    .sort((a, b) => a.milliseconds - b.milliseconds);
}

/** A volume's characters by day; empty without dates. Only a rise above the furthest page counts, not paging back. */
function charactersByDay(volume: JsonObject): Map<Day, number> {
  const addedOn = dayOfField(volume.addedOn);
  const turns = pageTurnsOf(volume);
  if (turns.length === 0) {
    const day = dayOfField(volume.lastProgressUpdate) ?? addedOn;
    return new Map(day === null ? [] : [[day, amountOf(volume.chars)]]);
  }
  const byDay = new Map<Day, number>();
  let furthest = 0;
  for (const [index, { milliseconds, charactersSoFar }] of turns.entries()) {
    if (charactersSoFar <= furthest) continue;
    // Only recent turns are kept, so the first one's count was read at some time before it.
    const day = index === 0 ? (addedOn ?? utcDay(milliseconds)) : utcDay(milliseconds);
    byDay.set(day, (byDay.get(day) ?? 0) + charactersSoFar - furthest);
    furthest = charactersSoFar;
  }
  return byDay.size > 0 ? byDay : byDay.set(utcDay(turns[0]!.milliseconds), 0);
}

function problemWith(volume: JsonObject, byDay: Map<Day, number>): string | null {
  const title = titleOf(volume);
  if (volume.deletedOn) return `${title ? quoteCell(title) : 'it'} was deleted in Mokuro`;
  if (title === '') return 'it has no title';
  const unreadable = [volume.chars, volume.timeReadInMinutes].find((value) => value && numberOrNull(value) === null);
  if (unreadable) return `${quoteCell(String(unreadable))} is not a number`;
  const minutes = amountOf(volume.timeReadInMinutes);
  if (amountOf(volume.chars) + minutes === 0) return NO_FIGURES;
  if (byDay.size === 0) return `${quoteCell(title)} has no date`;
  return minutes > 0 || [...byDay.values()].some(Boolean) ? null : NO_FIGURES;
}

function volumesIn(file: ImportFile): unknown[] {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new UserError(
      `${file.path} is over ${MOST_MEGABYTES} MB, too large for Mokuro's volume-data.json; check the path.`,
    );
  const text = Array.from(textsOf(file, settleEncoding(file)), (block) => block.text).join('');
  let volumes: unknown[];
  try {
    volumes = Object.values(JSON.parse(text) as JsonObject);
  } catch (error) {
    throw new UserError(`${file.path} is not valid JSON (${messageOf(error)}); export it from Mokuro again.`);
  }
  const isVolume = (value: unknown): boolean => isObject(value) && VOLUME_FIELDS.some((field) => field in value);
  if (volumes.length === 0 || volumes.some(isVolume)) return volumes;
  throw new UserError(`${file.path} is JSON with no volumes in it; give the volume-data.json that Mokuro exports.`);
}

function readVolumes(file: ImportFile, { skips }: ReadingContext): LoggedDays {
  const sums = new DaySums();
  for (const [index, value] of volumesIn(file).entries()) {
    const volume = isObject(value) ? value : {};
    const byDay = charactersByDay(volume);
    const problem = problemWith(volume, byDay);
    if (problem) {
      skips.add(index + 1, problem);
      continue;
    }
    const total = [...byDay.values()].reduce((sum, characters) => sum + characters);
    for (const [day, characters] of byDay) {
      const share = total === 0 ? 1 : characters / total;
      const seconds = Math.round(amountOf(volume.timeReadInMinutes) * 60 * share * 10) / 10;
      sums.add({ row: index + 1, day, title: titleOf(volume), characters, seconds, source: SOURCE });
    }
  }
  return { days: sums.days, sharesOutTotals: true };
}

export const mokuro: ImportFormat = {
  kind: 'mokuro',
  description: "Mokuro's volume data",
  options: [],
  recognise: (file) => (/^\s*(\[\s*)?\{/.test(file.head) ? async (context) => readVolumes(file, context) : null),
};
