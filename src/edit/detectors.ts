import type { GameRef } from '../data/gsm/line-fields';
import type { Line } from '../data/gsm/lines';

/** Is shown every line, oldest first, and then null. */
export type Detector = (line: Line | null) => void;

/** `needs` is the id of the line that makes this one redundant. */
export type Report = (line: Line, note: string, needs?: string) => void;

export const GIANT_LENGTH = 1000;
const PREFIX_SECONDS = 10;
const SKIPPED = { lines: 10, seconds: 0.5 };

/** Invalid bytes all decode to U+FFFD, so such texts can look equal without being so. */
const isComparable = (line: Line): boolean =>
  line.text.trim() !== '' && !line.text.includes('\ufffd') && !Number.isNaN(line.time);

/** The window runs from the copy that stays: of copies at 0, 4 and 8 minutes, only the one at 4 goes. */
export function duplicates(windowSeconds: number, gameOf: (ref: GameRef) => string, report: Report): Detector {
  const kept = new Map<string, { id: string; time: number }>();
  let sweepAt = 0;
  return (line) => {
    if (!line || !isComparable(line)) return;
    const key = `${JSON.stringify(gameOf(line.ref))}${line.text}`;
    const earlier = kept.get(key);
    if (earlier && line.time - earlier.time <= windowSeconds && line.cards === 0) {
      return report(line, `${Math.round(line.time - earlier.time)}s after a copy`, earlier.id);
    }
    kept.set(key, { id: line.id, time: line.time });
    if (kept.size < sweepAt) return;
    for (const [text, { time }] of kept) if (line.time - time > windowSeconds) kept.delete(text);
    sweepAt = kept.size * 2 + 1000;
  };
}

export function giantPastes(minLength: number, report: Report): Detector {
  return (line) => {
    if (line && line.cards === 0 && line.text.length >= minLength)
      report(line, `giant paste, ${line.text.length} long`);
  };
}

/** Runs of lines that went by faster than anyone reads. The line that the reader stopped on stays. */
export function skippedPassages(report: Report): Detector {
  let run: Line[] = [];
  return (line) => {
    if (line && run.length > 0 && line.time - run.at(-1)!.time < SKIPPED.seconds) return void run.push(line);
    if (run.length > SKIPPED.lines) {
      for (const skipped of run.slice(0, -1))
        if (skipped.cards === 0) report(skipped, `skipped, run of ${run.length - 1}`);
    }
    run = line ? [line] : [];
  };
}

/** OCR catches a line while it is still being typed out. The longest copy stays. */
export function growingPrefixes(gameOf: (ref: GameRef) => string, report: Report): Detector {
  let run: Line[] = [];
  const grows = (before: Line, after: Line): boolean =>
    after.time - before.time <= PREFIX_SECONDS &&
    after.text.length > before.text.length &&
    after.text.startsWith(before.text) &&
    gameOf(after.ref) === gameOf(before.ref);
  return (line) => {
    if (line && run.length > 0 && grows(run.at(-1)!, line)) return void run.push(line);
    const whole = run.pop();
    for (const part of run) if (part.cards === 0) report(part, `start of ${whole!.text}`, whole!.id);
    run = line && isComparable(line) ? [line] : [];
  };
}
