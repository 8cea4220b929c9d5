import type { CapturedLine } from '../../faults/fault';
import { toLocalDate, type Day } from '../../stats/calendar';
import type { GameRef } from '../gsm/line-fields';
import type { Period } from './periods';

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
      lines.push(line);
    }
  }

  for (const period of periods) {
    for (const chunk of period.chunks) if (!read.has(chunk)) take(chunk);
    const start = startOf(period.context.from);
    const end = startOf(period.context.to + 1);
    const games = new Map<string, Stored[]>();
    for (const [game, lines] of waiting) {
      // This also drops lines without a usable time.
      const ahead = lines.filter(({ time }) => time >= start);
      waiting.set(game, ahead);
      const within = ahead.filter(({ time }) => time < end);
      if (within.length > 0) games.set(game, inTimeOrder(within));
    }
    yield [period, games];
  }
}

/** They nearly always are, and checking costs less than sorting. */
function inTimeOrder<Stored extends CapturedLine>(lines: Stored[]): Stored[] {
  const isOrdered = lines.every((line, position) => position === 0 || lines[position - 1]!.time <= line.time);
  return isOrdered ? lines : lines.sort((a, b) => a.time - b.time);
}
