import { literally } from '../../../../core/capture/prose';
import {
  allOf,
  gapAfter,
  gapsIn,
  lastOf,
  linesIn,
  linkedRuns,
  quantile,
  type CapturedLines,
} from '../../../../core/capture/runs';
import type { Suspicion } from '../fault';

const NUMBERS = /\p{Nd}+/gu;
const LEAST = { lines: 20, seconds: 30 };
const LONGEST_TICK = { clock: 90, other: 4 };
/** A machine keeps time: this share of its gaps are within a quarter of the median. */
const STEADY_SHARE = 0.8;

/** Whether neighbouring lines are the same text but for their numbers. Only a time or date may tick slowly. */
function ticks(lines: CapturedLines, line: number): boolean {
  const { text } = lines[line]!;
  const next = lines[line + 1]!.text;
  const gap = gapAfter(lines, line);
  if (Math.abs(text.length - next.length) > 1 || gap > LONGEST_TICK.clock) return false;
  if (gap > LONGEST_TICK.other && (text.match(NUMBERS)?.length ?? 0) < 2) return false;
  return text.length > 1 && text.replace(NUMBERS, '0') === next.replace(NUMBERS, '0');
}

function isSteady(gaps: number[]): boolean {
  const median = quantile(gaps, 0.5);
  return gaps.filter((gap) => Math.abs(gap - median) <= median / 4).length >= gaps.length * STEADY_SHARE;
}

/** `05月02日 09時14分` every two seconds for half an hour. */
export const ticker: Suspicion = {
  title: 'Ticker',
  explanation: 'A clock or a counter was captured over and over, which counts as reading while you are away.',
  cleanup: 'regex',
  find: (lines) =>
    linkedRuns(allOf(lines), (line) => ticks(lines, line))
      .filter((run) => run.count >= LEAST.lines && lines[lastOf(run)]!.time - lines[run.first]!.time >= LEAST.seconds)
      .filter((run) => isSteady(gapsIn(lines, run)))
      .flatMap((run) => {
        const pattern = `^${literally(lines[run.first]!.text).replace(NUMBERS, '\\d+')}$`;
        return linesIn(run).map((line) => ({ line, patterns: [pattern] }));
      }),
};
