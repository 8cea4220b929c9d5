import { countBelow } from '../../../afk/timed-lines';
import type { Day } from '../../../core/calendar';
import type { Run } from '../../../core/capture/runs';
import type { DayLines } from '../../../core/day-summary';
import type { Amount, Times } from '../../../core/left-out';
import { perObject } from '../../../core/per-object';
import { areEnough, evenRuns, isFarFrom, paceSamples, type PaceSample } from './even-timing';

/** Text that was captured soundly but probably not read. Only the reader knows, so it is pointed out and no more. */
export const UNREAD = {
  'giant-paste': {
    title: 'Giant paste',
    explanation: 'One line holds far more than a text box does, as when something else is copied while GSM listens.',
  },
  'auto-mode': {
    title: 'Auto mode left on',
    explanation: 'The lines came with the even timing of a machine, far from your own pace at the time.',
  },
};

export type UnreadKind = keyof typeof UNREAD;

export interface UnreadStretch extends Times, Amount {
  kind: UnreadKind;
  game: string;
  day: Day;
}

const PASTE_CHARACTERS = 1000;
/** A reader gets faster, so their pace is taken from this many days of reading on either side. */
export const NEARBY_DAYS = 10;

function pastesIn({ characters }: DayLines): Run[] {
  const runs: Run[] = [];
  for (let line = 0; line < characters.length; line++) {
    if (characters[line]! < PASTE_CHARACTERS) continue;
    const last = runs.at(-1);
    if (last && last.first + last.count === line) last.count++;
    else runs.push({ first: line, count: 1 });
  }
  return runs;
}

const samplesOf = perObject(paceSamples);

const gameAt = ({ byGame }: DayLines, line: number): string =>
  [...byGame].find(([, lines]) => lines[countBelow(lines, line)] === line)![0];

/** How the reader read around the time of a run: in its game if that can tell, and otherwise in any. */
function samplesAround(days: readonly DayLines[], when: Day, run: Run): PaceSample[] {
  const position = days.findIndex(({ day }) => day === when);
  const own = days[position]!;
  const isApart = ({ first, count }: Run): boolean => first + count <= run.first || first >= run.first + run.count;
  const samples = days
    .slice(Math.max(0, position - NEARBY_DAYS), position + NEARBY_DAYS + 1)
    .flatMap((day) => samplesOf(day).map((sample) => ({ day, sample })))
    .filter(({ day, sample }) => day !== own || isApart(sample));
  const game = gameAt(own, run.first);
  const inGame = samples.filter(({ day, sample }) => gameAt(day, sample.first) === game).map(({ sample }) => sample);
  return areEnough(inGame) ? inGame : samples.map(({ sample }) => sample);
}

function stretchOf(kind: UnreadKind, day: DayLines, { first, count }: Run): UnreadStretch {
  return {
    kind,
    game: gameAt(day, first),
    day: day.day,
    from: day.time[first]!,
    to: day.time[first + count - 1]!,
    lines: count,
    characters: day.characters.subarray(first, first + count).reduce((sum, length) => sum + length, 0),
  };
}

/** Needs no text. `nearby` gives the same days with `NEARBY_DAYS` more on either side, which few of them need. */
export function unreadStretches(days: readonly DayLines[], nearby: () => readonly DayLines[]): UnreadStretch[] {
  let around: readonly DayLines[] | undefined;
  return days.flatMap((day) => {
    const unattended = evenRuns(day).filter((run) =>
      isFarFrom(samplesAround((around ??= nearby()), day.day, run), day, run),
    );
    return [
      ...pastesIn(day).map((run) => stretchOf('giant-paste', day, run)),
      ...unattended.map((run) => stretchOf('auto-mode', day, run)),
    ];
  });
}
