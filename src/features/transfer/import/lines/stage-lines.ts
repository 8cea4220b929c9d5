import { crc32 } from 'node:zlib';
import type { GameRef } from '../../../../data/gsm/line-fields';
import type { Task } from '../../../../data/progress';
import { dayOf, type Day } from '../../../../core/calendar';
import { contains } from '../../../../core/range';
import { plural } from '../../../../text/format';
import type { JournalEntry } from '../../../../edit/journal';
import { kechimochiWarnings, TadokuCursors } from '../../../../edit/uploads';
import type { FileLine, ImportPlanning } from '../formats/format';
import { REPEATED } from '../skips';
import { cleanedLines } from './cleaned-lines';
import { newLines } from './known-lines';
import { idPrefixOf, LineGames } from './line-games';
import { storedLines } from './stored-lines';

/** Bounds the memory that a file with one time throughout can take. */
const MOST_AT_ONE_TIME = 10_000;

const NO_MEDIA = {
  screenshot_in_anki: '',
  audio_in_anki: '',
  screenshot_path: '',
  audio_path: '',
  replay_path: '',
  translation: '',
};

/** What an import of lines needs beyond what an import of days does. */
export interface LineSettings {
  /** The ways in which the database's lines name their games. */
  refs: readonly GameRef[];
  /** The edits whose deletions are to stand. */
  edits: readonly JournalEntry[];
  rollover: number;
  task: Task;
}

/** An imported line's id: the same in every import, and in time order, which keeps the index's writes together. */
const idOf = (line: FileLine): string =>
  `${idPrefixOf(line)}${BigInt(Math.round(line.time * 1e6))}-${crc32(line.text).toString(16)}`;

/** Neighbours that have the same time, together. */
async function* byInstant(lines: AsyncIterable<FileLine>): AsyncGenerator<FileLine[]> {
  let group: FileLine[] = [];
  for await (const line of lines) {
    if (group.length > 0 && (group[0]!.time !== line.time || group.length === MOST_AT_ONE_TIME)) {
      yield group;
      group = [];
    }
    group.push(line);
  }
  if (group.length > 0) yield group;
}

/** Stages a file's lines, but for those that the database has already. */
export async function stageLines(
  planning: ImportPlanning,
  lines: AsyncIterable<FileLine>,
  { refs, edits, rollover, task }: LineSettings,
): Promise<void> {
  const { plan, gsm, config, gameOf, history, skips, span, now } = planning;
  const storedAt = await storedLines(gsm, task);
  const games = new LineGames(planning, refs);
  const wasCleaned = cleanedLines(edits);
  const gamesByDay = new Map(history.days.map((summary) => [summary.day, summary.games]));
  // Importing a game or a day that is gone altogether is a way of restoring it.
  const isDayRead = (line: FileLine, day: Day): boolean =>
    gamesByDay.get(day)?.some(({ game }) => game === games.gameOf(line)) ?? false;
  const withId = gsm.prepare('SELECT 1 FROM game_lines WHERE id = ?');
  const { language } = config;
  const tadoku = new TadokuCursors(gsm);
  const daysAdded = new Set<Day>();
  let waitingForTadoku = 0;

  function add(line: FileLine, id: string, day: Day): void {
    const { time, text, row } = line;
    const ref = games.refFor(line);
    // GSM uploads to Tadoku by `created_at`, so the present time would enter old reading in today's contests.
    const otherColumns = { ...NO_MEDIA, language, last_modified: String(now), created_at: String(time) };
    if (!plan.addLine(id, time, text, ref, otherColumns)) return skips.add(row, REPEATED);
    daysAdded.add(day);
    if (config.uploads.tadoku && tadoku.isWaiting(ref, time)) waitingForTadoku++;
  }

  for await (const group of byInstant(lines)) {
    const { time } = group[0]!;
    const day = dayOf(time, rollover);
    if (span && !contains(span, day)) {
      skips.tally('outOfRange', group.length);
      continue;
    }
    const lacking = newLines(group, storedAt(time), (line, ref) => games.gameOf(line) === gameOf(ref));
    skips.tally('known', group.length - lacking.length);
    for (const line of lacking) {
      const id = idOf(line);
      if (gsm.read(() => withId.get(id))) skips.tally('known');
      else if (wasCleaned(line) && isDayRead(line, day)) skips.tally('cleaned');
      else add(line, id, day);
    }
  }

  if (waitingForTadoku > 0)
    plan.warnings.push(`GSM will send Tadoku the ${plural(waitingForTadoku, 'line')} read since its last upload.`);
  if (daysAdded.size > 0) plan.warnings.push(...kechimochiWarnings(config, 'lines'));
  const overlapping = new Set(history.thirdParty.map(({ day }) => day).filter((day) => daysAdded.has(day)));
  if (overlapping.size > 0) {
    plan.notes.push(
      `These lines fall on ${plural(overlapping.size, 'day')} with imported statistics; if that is the same reading, it will count twice.`,
    );
  }
}
