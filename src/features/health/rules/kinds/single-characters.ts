import { evidenceIn, extentOf, habitsAmong, type Sign, type Threshold } from '../../../../core/capture/habit';
import {
  allOf,
  CLICK_SECONDS,
  gapAfter,
  gapsIn,
  linkedRuns,
  longestDelay,
  textsIn,
  type CapturedLines,
  type Run,
} from '../../../../core/capture/runs';
import { breaksAfter, LENGTH } from '../../../../core/capture/skipping';
import type { Correction, Fault } from '../fault';

const LONGEST_STEP = 1;
/** More pieces than a split box has. */
const TELLING_PIECES = 7;
/** Little evidence is needed, since each piece of it is many lines already. */
const THRESHOLD: Threshold = { evidence: 3, boxes: 15 };

/** A hook that falls behind delivers two or three characters at once. */
const arePieces = (lines: CapturedLines, line: number): boolean =>
  lines[line]!.text.length <= LENGTH.scrap && lines[line + 1]!.text.length <= LENGTH.scrap;

const joined = (lines: CapturedLines, run: Run): string => textsIn(lines, run).join('');

function correctHabit(lines: CapturedLines, habit: Sign[]): Correction[] {
  const step = longestDelay(evidenceIn(habit).flatMap((run) => gapsIn(lines, run)));
  const continues = (line: number): boolean =>
    gapAfter(lines, line) <= (breaksAfter(lines, line) ? step : Math.max(step, CLICK_SECONDS));
  return linkedRuns(extentOf(habit), (line) => arePieces(lines, line) && continues(line))
    .flatMap((run) => (run.count > LENGTH.fullest ? linkedRuns(run, (line) => !breaksAfter(lines, line)) : [run]))
    .map((run) => ({ ...run, text: joined(lines, run) }));
}

/** `雨`, `だ` and `。` within a moment were `雨だ。` */
export const singleCharacters: Fault = {
  title: 'One character a line',
  explanation: 'The hook delivered each character as a line of its own.',
  correct(lines) {
    // A sentence at a time, since a fast reader may leave no pause between boxes.
    const signs = linkedRuns(
      allOf(lines),
      (line) => arePieces(lines, line) && gapAfter(lines, line) <= LONGEST_STEP && !breaksAfter(lines, line),
    ).map((run) => ({ ...run, evidence: run.count >= TELLING_PIECES ? joined(lines, run) : null }));
    return habitsAmong(lines, signs, THRESHOLD).flatMap((habit) => correctHabit(lines, habit));
  },
};
