import { CLICK_SECONDS, gapAfter, type CapturedLine, type CapturedLines } from '../../core/capture/runs';
import { toLocalDate, type Day } from '../../core/calendar';
import type { Span } from '../../core/range';
import type { GameRef } from '../../data/gsm/line-fields';
import type { Period } from './periods';

/** Text boxes read on either side of a period: more than any fault needs to show itself as a habit. */
const CONTEXT_BOXES = 150;

interface Seconds {
  from: number;
  until: number;
}

export interface GameLine extends CapturedLine {
  ref: GameRef;
}

export interface LineSource<Stored> {
  readChunk(chunk: number): Stored[];
  gameOf(ref: GameRef): string;
  rollover: number;
}

/** Each game's lines for each of the periods, given oldest first. A chunk is read once, however scattered its days. */
export function* linesOfPeriods<Stored extends GameLine>(
  periods: readonly Period[],
  { readChunk, gameOf, rollover }: LineSource<Stored>,
): Generator<[Period, Map<string, Stored[]>]> {
  const startOf = (day: Day): number => toLocalDate(day, rollover).getTime() / 1000;
  const secondsOf = ({ from, to }: Span): Seconds => ({ from: startOf(from), until: startOf(to + 1) });
  const read = new Set<number>();
  const waiting = new Map<string, Stored[]>();

  function take(chunk: number): void {
    read.add(chunk);
    let ref: GameRef | null = null;
    let lines: Stored[] = [];
    for (const line of readChunk(chunk)) {
      if (line.ref !== ref) {
        ref = line.ref;
        const game = gameOf(ref);
        lines = waiting.get(game) ?? waiting.set(game, []).get(game)!;
      }
      if (!Number.isNaN(line.time)) lines.push(line);
    }
  }

  for (const period of periods) {
    for (const chunk of period.chunks) if (!read.has(chunk)) take(chunk);
    const games = new Map<string, Stored[]>();
    const context = secondsOf(period.context);
    for (const [game, lines] of waiting) {
      lines.splice(0, positionOf(inTimeOrder(lines), context.from));
      const within = withContext(lines, secondsOf(period.days), context.until);
      if (within.length > 0) games.set(game, within);
    }
    yield [period, games];
  }
}

/** The position of the first line at or after `time`. */
function positionOf(lines: CapturedLines, time: number): number {
  const position = lines.findIndex((line) => line.time >= time);
  return position < 0 ? lines.length : position;
}

/** The lines of the period's own days, if there are any, with some boxes on either side. */
function withContext<Stored extends CapturedLine>(lines: Stored[], own: Seconds, until: number): Stored[] {
  let first = positionOf(lines, own.from);
  let end = positionOf(lines, own.until);
  if (first === end) return [];
  const endsBox = (line: number): number => Number(gapAfter(lines, line) >= CLICK_SECONDS);
  for (let boxes = 0; first > 0 && boxes < CONTEXT_BOXES; first--) boxes += endsBox(first - 1);
  for (let boxes = 0; end < lines.length && lines[end]!.time < until && boxes < CONTEXT_BOXES; end++)
    boxes += endsBox(end);
  return lines.slice(first, end);
}

/** Lines are nearly always in time order already, and checking costs less than sorting. */
function inTimeOrder<Stored extends CapturedLine>(lines: Stored[]): Stored[] {
  const isOrdered = lines.every((line, position) => position === 0 || lines[position - 1]!.time <= line.time);
  return isOrdered ? lines : lines.sort((a, b) => a.time - b.time);
}
