/** Finders are given one game's lines, oldest first. */
export interface CapturedLine {
  text: string;
  time: number;
}

export type CapturedLines = readonly CapturedLine[];

/** Neighbouring lines, by their positions among a game's lines. */
export interface Run {
  first: number;
  count: number;
}

/** Nobody takes in a text box and clicks on in less. */
export const CLICK_SECONDS = 0.45;
const SETTLED_RATIO = 1.5;

/** Seconds from a line to the next; infinite before the first line and after the last. */
export function gapAfter(lines: CapturedLines, line: number): number {
  return line >= 0 && line + 1 < lines.length ? lines[line + 1]!.time - lines[line]!.time : Infinity;
}

export const lastOf = ({ first, count }: Run): number => first + count - 1;

/** How long a run was on screen. */
export const secondsOf = (lines: CapturedLines, run: Run): number =>
  lines[lastOf(run)]!.time - lines[run.first]!.time + gapAfter(lines, lastOf(run));

export function linesIn({ first, count }: Run): number[] {
  const lines = [];
  for (let line = first; line < first + count; line++) lines.push(line);
  return lines;
}

export const textsIn = (lines: CapturedLines, run: Run): string[] => linesIn(run).map((line) => lines[line]!.text);

export const gapsIn = (lines: CapturedLines, { first, count }: Run): number[] =>
  linesIn({ first, count: count - 1 }).map((line) => gapAfter(lines, line));

export const allOf = (lines: CapturedLines): Run => ({ first: 0, count: lines.length });

/** The longest runs, of two lines or more, in which each line is linked to the next. */
export function linkedRuns(within: Run, isLinked: (line: number) => boolean): Run[] {
  const runs: Run[] = [];
  const last = lastOf(within);
  let first = within.first;
  for (let line = first; line <= last; line++) {
    if (line < last && isLinked(line)) continue;
    if (line > first) runs.push({ first, count: line - first + 1 });
    first = line + 1;
  }
  return runs;
}

/** In a skipped passage, lines are close together for a reason other than the hook. */
export const isAmidSkipping = (lines: CapturedLines, run: Run): boolean =>
  gapAfter(lines, run.first - 1) < CLICK_SECONDS && gapAfter(lines, lastOf(run)) < CLICK_SECONDS;

export const shareOf = <Item>(items: readonly Item[], test: (item: Item) => boolean): number =>
  items.filter(test).length / items.length;

export const quantile = (values: readonly number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(values.length * share)] ?? 0;

/** The longest delay that a hook with these delays is likely to have. A few real gaps among them do not move it. */
export const longestDelay = (delays: readonly number[]): number => quantile(delays, 0.75) * 1.5 + 0.02;

/** Whether the last line stayed as the others did not. A reader going down a list gives each entry about the same time. */
export function settlesOnLast(lines: CapturedLines, run: Run): boolean {
  const step = (lines[lastOf(run)]!.time - lines[run.first]!.time) / (run.count - 1);
  return step < CLICK_SECONDS || gapAfter(lines, lastOf(run)) >= step * SETTLED_RATIO;
}

export function countsOf(keys: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
