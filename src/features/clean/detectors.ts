import { isFilled, type GameRef } from '../../data/gsm/line-fields';
import type { Line } from '../../data/gsm/lines';

/** No reader clicks through faster than this, so lines that come closer together were never read apart. */
export const UNREAD_SECONDS = 0.3;

export const endsSentence = (text: string): boolean => /[。．.！!？?…‥」』）)】”"♪〜～―]\s*$/.test(text);

export const letterCount = (text: string): number => text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;

/** Whether a line has a card or a translation, so that it is never deleted as a duplicate or a suspect. */
export const isSpared = (line: Line): boolean => line.cards > 0 || isFilled(line.translation);

/**
 * Looks for suspects in lines given oldest first, then null.
 * It passes on those it leaves, so no two claim one line.
 */
export type Detector = (line: Line | null, isNeeded?: boolean) => void;

/** Reports a line that could be deleted. `needs` is the id of the line that makes it redundant. */
export type OnSuspect = (line: Line, note: string, needs?: string) => void;

export const GIANT_LENGTH = 1000;
const PREFIX = { seconds: 10, typingSeconds: 5, letters: 3 };
const SKIPPED = { lines: 10, seconds: 0.5 };
const LONGEST_BOX = { characters: 400, pieces: 5 };
/** The most lines of a quick run that are held at once. A longer run is judged in parts. */
const LONGEST_RUN = 10_000;

export function giantPastes(minLength: number, report: OnSuspect, next: Detector): Detector {
  return (line) => {
    if (line && !isSpared(line) && line.text.length >= minLength) report(line, `giant paste, ${line.text.length} long`);
    else next(line);
  };
}

/** Tells a line caught half typed from a short one that the next happens to begin with, as え before えっと. */
function isHalfTyped(part: Line, longer: Line, parts: number): boolean {
  const gap = longer.time - part.time;
  if (gap < UNREAD_SECONDS) return parts > 1 || [...part.text].length > 1;
  if (gap > PREFIX.typingSeconds || endsSentence(part.text)) return false;
  const breaksOff = letterCount(longer.text.slice(part.text.length).trimStart().slice(0, 1)) > 0;
  return parts > 1 ? letterCount(part.text) > 0 : letterCount(part.text) >= PREFIX.letters && breaksOff;
}

/** OCR catches a line while it is still being typed out. The longest copy stays. `wide` takes any line that grows. */
export function growingPrefixes(
  gameOf: (ref: GameRef) => string,
  wide: boolean,
  report: OnSuspect,
  next: Detector,
): Detector {
  let run: Line[] = [];
  let timeBefore = -Infinity;
  // Invalid bytes all decode to U+FFFD, so such texts can look equal without being so.
  const grows = (before: Line, after: Line): boolean =>
    after.time - before.time <= PREFIX.seconds &&
    after.text.length > before.text.length &&
    after.text.startsWith(before.text) &&
    before.text.trim() !== '' &&
    !before.text.includes('\ufffd') &&
    gameOf(after.ref) === gameOf(before.ref);

  function settle(whole: Line, following: Line | null): void {
    const gapsAround = [(run[0] ?? whole).time - timeBefore, (following?.time ?? Infinity) - whole.time];
    // One piece of a split box can begin the next by chance.
    const isAmongPieces = run.length === 1 && Math.min(...gapsAround) < SKIPPED.seconds;
    let isNeeded = false;
    run.forEach((part, index) => {
      const isPrefix = wide || (!isAmongPieces && isHalfTyped(part, run[index + 1] ?? whole, run.length));
      if (!isPrefix || isSpared(part)) return next(part);
      report(part, `start of ${whole.text}`, whole.id);
      isNeeded = true;
    });
    next(whole, isNeeded);
    timeBefore = whole.time;
  }

  return (line) => {
    if (line && run.length > 0 && grows(run.at(-1)!, line)) return void run.push(line);
    if (run.length > 0) settle(run.pop()!, line);
    run = line ? [line] : [];
    if (!line) next(null);
  };
}

/** How many of a quick run's lines were skipped. None, if it is one box that arrived in pieces or letter by letter. */
function skippedIn(run: readonly Line[]): number {
  const texts = run.map(({ text }) => text.trim());
  if (texts.filter((text) => text.length < 3).length * 2 >= run.length) return 0;
  const sentences = texts.filter(endsSentence).length;
  const isPassage =
    sentences === 0 ||
    sentences * 2 > run.length ||
    sentences > SKIPPED.lines ||
    texts.join('').length > LONGEST_BOX.characters;
  if (!isPassage) return 0;
  // Where boxes come in pieces, the one that the reader stopped on stays whole.
  const lastBox = texts.slice(0, -1).findLastIndex(endsSentence) + 1;
  return lastBox > 0 && run.length - lastBox <= LONGEST_BOX.pieces ? lastBox : run.length - 1;
}

/** Runs of lines that went by faster than anyone reads. The line that the reader stopped on stays. */
export function skippedPassages(report: OnSuspect): Detector {
  let run: Line[] = [];
  const needed = new Set<Line>();
  return (line, isNeeded) => {
    const continues = line !== null && run.length > 0 && line.time - run.at(-1)!.time < SKIPPED.seconds;
    if (!continues || run.length >= LONGEST_RUN) {
      const count = run.length > SKIPPED.lines ? skippedIn(run) : 0;
      for (const skipped of run.slice(0, count))
        if (!isSpared(skipped) && !needed.has(skipped)) report(skipped, `skipped, run of ${count}`);
      run = continues ? run.slice(count || run.length) : [];
      for (const old of needed) if (!run.includes(old)) needed.delete(old);
    }
    if (line) run.push(line);
    if (line && isNeeded) needed.add(line);
  };
}
