import { Verdict } from '../../afk/ruling';
import { LineFlag } from '../../afk/timed-lines';
import { dayOf, type Day } from '../../core/calendar';
import type { DayLines } from '../../core/day-summary';
import { isLeftOut } from '../../core/left-out';
import { within } from '../../core/range';
import type { Timeline } from '../../core/timeline';
import { withDatabase } from '../gsm/database';
import { linesInChunkSince, type Line } from '../gsm/lines';
import type { Library } from '../library';
import type { Tail } from './tail';

/** A line is cut to this length, which is more than any screen can show. */
const LONGEST_TEXT = 2000;

/** What the AFK strategy made of a line. */
interface Judgement {
  verdict: Verdict;
  /** Its gap holds a pause, or a stretch that is left out. Its verdict is then AFK. */
  paused: boolean;
  /** `pace` calls it skipped, which then is its verdict under any strategy. */
  skipped: boolean;
  leftOut: boolean;
  gap: number;
  earned: number;
  expected: number;
  threshold: number;
}

const LEFT_OUT: Judgement = {
  verdict: Verdict.Last,
  paused: false,
  skipped: false,
  leftOut: true,
  gap: 0,
  earned: 0,
  expected: 0,
  threshold: 0,
};

export interface JudgedLine extends Judgement {
  /** Empty for an archived line, as are its text and translation. */
  id: string;
  time: number;
  game: string;
  text: string;
  translation: string;
  archived: boolean;
  cards: number;
  characters: number;
}

/** One for each line of a day that the timeline has seen, those that are left out included. */
function judgementsOf(whole: DayLines, timeline: Timeline): Judgement[] {
  const kept = timeline.kept.ofDay(whole);
  if (kept.time.length === 0) return Array.from(whole.time, () => LEFT_OUT);
  const ruling = timeline.ruling(kept);
  const marks = timeline.marks(kept);
  let line = -1;
  return Array.from(whole.time, (time) => {
    if (isLeftOut(timeline.kept.stretches, time)) return LEFT_OUT;
    line++;
    const skipped = marks?.[line] === 1;
    const verdict = skipped ? Verdict.Skipped : (ruling.verdict[line] as Verdict);
    return {
      verdict,
      paused: ruling.isPaused(line),
      skipped,
      leftOut: false,
      gap: verdict === Verdict.Last ? 0 : ruling.gap(line),
      earned: ruling.earned[line]!,
      expected: ruling.expected[line]!,
      threshold: ruling.threshold[line]!,
    };
  });
}

function gameOfEachLine({ time, byGame }: DayLines): string[] {
  const games = new Array<string>(time.length);
  for (const [game, lines] of byGame) for (const line of lines) games[line] = game;
  return games;
}

/** Each game's lines at each instant, shortest first as in the rollup. */
function byInstant(lines: Line[], keyOf: (line: Line) => string): Map<string, Line[]> {
  const groups = new Map<string, Line[]>();
  for (const line of lines.sort((a, b) => a.text.length - b.text.length)) {
    if (!groups.has(keyOf(line))) groups.set(keyOf(line), []);
    groups.get(keyOf(line))!.push(line);
  }
  return groups;
}

/** The end of a day: its last `count` lines, and any others that are later than `after`. */
export interface LastLines {
  count: number;
  after?: number;
}

/** The index of the first line that is wanted. */
function firstOf(
  judgements: readonly Judgement[],
  times: Float64Array,
  { count, after = Infinity }: LastLines,
): number {
  let first = times.length;
  for (let kept = 0; first > 0 && (kept < count || times[first - 1]! > after);)
    if (!judgements[--first]!.leftOut) kept++;
  return times.indexOf(times[first]!);
}

/** A day's lines, oldest first. With a tail, its lines are among them. */
export async function judgedLines(
  { rollup, histories, source, settings }: Pick<Library, 'rollup' | 'histories' | 'source' | 'settings'>,
  day: Day,
  tail?: Tail | null,
  last?: LastLines,
): Promise<JudgedLine[]> {
  const state = rollup.state();
  const { timeline, days } = (tail ?? histories).replayFrom(day);
  const counted = days.find((lines) => lines.day === day);
  if (!counted) return [];
  timeline.summarize(within(days, { from: -Infinity, to: day }));
  const judgements = judgementsOf(counted, timeline);
  const first = last ? firstOf(judgements, counted.time, last) : 0;
  const since = counted.time[first]!;
  const chunks = [...state.chunks].filter(([, { days, newest }]) => days.includes(day) && newest >= since);
  const onDay = ({ time }: Line): boolean => dayOf(time, settings.rollover) === day;
  const rows = await withDatabase(source.database, (gsm) => {
    const read = [...chunks.flatMap(([chunk]) => linesInChunkSince(gsm, chunk, since)), ...(tail?.rows(gsm) ?? [])];
    // The tail begins in the last chunk.
    return [...new Map(read.filter(onDay).map((line) => [line.rowid, line])).values()];
  });
  const stored = byInstant(rows, ({ time, ref }) => `${time} ${state.lookups.gameOf(ref)}`);

  return gameOfEachLine(counted).flatMap((game, index) => {
    if (index < first) return [];
    const time = counted.time[index]!;
    const archived = (counted.flags[index]! & LineFlag.Archived) !== 0;
    const row = archived ? { id: '', text: '', translation: '' } : stored.get(`${time} ${game}`)?.shift();
    // Deleted or changed since the last refresh; the next one says how.
    if (!row) return [];
    return {
      id: row.id,
      time,
      game,
      text: row.text.slice(0, LONGEST_TEXT),
      translation: row.translation.slice(0, LONGEST_TEXT),
      archived,
      cards: counted.cards[index]!,
      characters: counted.characters[index]!,
      ...judgements[index]!,
    };
  });
}
