import type { Ruling } from './ruling';

/** Lines closer together than this may be pieces of one text box. */
const TOGETHER_SECONDS = 1;
/** A slow hook's pieces may be this many times their mean delay apart, even if that is longer. */
const DELAY_MARGIN = 2;
/** A short reply can be read in this time, so a line shown longer is a piece only where the hook splits boxes. */
const REPLY_SECONDS = 0.45;
/** In characters. A piece no longer than this is no sentence, so any number of them can make a box. */
const SCRAP = 3;
/** A line longer than this was pasted. */
export const PASTE_CHARACTERS = 500;
/** Up to `always` pieces are a box. `usual` and `most` are of pieces longer than a scrap: see `isBox`. */
const PIECES = { always: 3, usual: 5, most: 10 };
/** Where this share of what is read comes in pieces, the hook splits boxes. */
const HABIT_SHARE = 0.3;
/** A long run was read only if it was on screen for at least this share of the usual time for its length. */
const LEAST_TIME = 0.4;

/** What was on screen at once: one line, or neighbouring lines that arrived together. One array per field. */
export class Boxes {
  count = 0;
  readonly first: Uint32Array;
  readonly last: Uint32Array;
  readonly characters: Uint32Array;
  /** The time from a box's first piece to the next box. NaN for the day's last. */
  readonly seconds: Float64Array;

  constructor(
    private readonly ruling: Ruling,
    most: number,
  ) {
    this.first = new Uint32Array(most);
    this.last = new Uint32Array(most);
    this.characters = new Uint32Array(most);
    this.seconds = new Float64Array(most);
  }

  add(first: number, last: number): void {
    const box = this.count++;
    this.first[box] = first;
    this.last[box] = last;
    this.characters[box] = charactersIn(this.ruling, first, last);
    this.seconds[box] = secondsOf(this.ruling, first, last);
  }
}

function charactersIn({ lines }: Ruling, first: number, last: number): number {
  let characters = 0;
  for (let line = first; line <= last; line++) characters += lines.characters[line]!;
  return characters;
}

const secondsOf = ({ lines, gapCount }: Ruling, first: number, last: number): number =>
  last < gapCount ? lines.time[last + 1]! - lines.time[first]! : NaN;

/** The position in `lines` of the last line that arrived together with the one at `start`. */
function endOfRun(ruling: Ruling, lines: Uint32Array, start: number, together: number): number {
  const { characters } = ruling.lines;
  let end = start;
  for (let line = lines[start]!; end + 1 < lines.length && lines[end + 1] === line + 1; line++, end++) {
    if (ruling.gap(line) >= together || ruling.isPaused(line)) break;
    if (Math.max(characters[line]!, characters[line + 1]!) > PASTE_CHARACTERS) break;
  }
  return end;
}

/** The mean seconds between pieces, or null where boxes do not come in pieces as a rule. */
function delayOfPieces(ruling: Ruling, lines: Uint32Array): number | null {
  const { time } = ruling.lines;
  let runs = 0;
  let split = 0;
  let seconds = 0;
  for (let start = 0; start < lines.length; runs++) {
    const end = endOfRun(ruling, lines, start, TOGETHER_SECONDS);
    if (end > start) split++;
    seconds += time[lines[end]!]! - time[lines[start]!]!;
    start = end + 1;
  }
  return split > 1 && split >= runs * HABIT_SHARE ? seconds / (lines.length - runs) : null;
}

/** Tells a box in pieces from lines skipped with Ctrl, which are whole sentences and are never given their time. */
function isBox(
  ruling: Ruling,
  first: number,
  last: number,
  habit: boolean,
  usual: (length: number) => number,
): boolean {
  const pieces = last - first + 1;
  if (pieces === 1 || (habit && pieces <= PIECES.always)) return true;
  if (pieces <= PIECES.always) return last < ruling.gapCount && ruling.gap(first) < REPLY_SECONDS;
  const lengths = ruling.lines.characters.subarray(first, last + 1);
  const phrases = lengths.filter((length) => length > SCRAP).length;
  if (phrases === 0 || (habit && phrases <= PIECES.usual)) return true;
  const seconds = secondsOf(ruling, first, last);
  const whole = usual(charactersIn(ruling, first, last));
  // A short box that is read at once runs into the next.
  if (habit) return phrases <= PIECES.most && seconds >= whole * LEAST_TIME;
  // Otherwise the time has to be nearer to what all of it takes than to what its last line does.
  return pieces <= PIECES.usual && seconds ** 2 >= whole * usual(lengths.at(-1)!);
}

/** The first of the scraps that a run ends with, or else its last line. */
function startOfScraps({ lines: { characters } }: Ruling, first: number, last: number): number {
  let start = last;
  while (start > first && characters[start]! <= SCRAP && characters[start - 1]! <= SCRAP) start--;
  return start;
}

/** Groups one game's lines of a day by time and length alone, so that an archived game gives the same result. */
export function boxesOf(ruling: Ruling, lines: Uint32Array, usual: (length: number) => number): Boxes {
  const boxes = new Boxes(ruling, lines.length);
  const delay = delayOfPieces(ruling, lines);
  const habit = delay !== null;
  const together = Math.max(TOGETHER_SECONDS, (delay ?? 0) * DELAY_MARGIN);
  for (let start = 0; start < lines.length;) {
    const end = endOfRun(ruling, lines, start, together);
    const first = lines[start]!;
    const last = lines[end]!;
    // The box that the skipping stopped on may itself come one character at a time.
    const lastBox = habit ? startOfScraps(ruling, first, last) : last;
    const from = isBox(ruling, first, last, habit, usual) ? first : lastBox;
    for (let line = first; line < from; line++) boxes.add(line, line);
    boxes.add(from, last);
    start = end + 1;
  }
  return boxes;
}
