import { endsSentence, isSentenceBreak, letterCount } from './prose';
import {
  allOf,
  CLICK_SECONDS,
  gapAfter,
  lastOf,
  linesIn,
  linkedRuns,
  secondsOf,
  shareOf,
  textsIn,
  type CapturedLines,
  type Run,
} from './runs';

/** Letters a second that nobody reads. */
const UNREADABLE = 20;
/** More unread lines in a row than any one box has. */
const PASSAGE_LINES = 6;
/** Deleting a passage takes more than sparing it from repair. What lies between is neither joined nor deleted. */
const SURE_PASSAGE = { lines: 10, seconds: 0.5, length: 400 };
/** With more lines to a sentence than this, whole lines lack a full stop too. */
const PUNCTUATED = 1.2;
/** In code units: a line this short may be a character or two of a box, and no box is longer than `fullest`. */
export const LENGTH = { scrap: 3, fullest: 250 };
/** How many pieces a hook cuts a box into. */
export const PIECES = { usual: 5, most: 8 };

export const breaksAfter = (lines: CapturedLines, line: number): boolean =>
  isSentenceBreak(lines[line]!.text, lines[line + 1]!.text);

const isTooQuick = (seconds: number, text: string): boolean =>
  seconds < CLICK_SECONDS || (seconds * UNREADABLE < text.length && seconds * UNREADABLE < letterCount(text));

/** Whether the next line came before these could have been read. */
export const isUnread = (lines: CapturedLines, run: Run): boolean =>
  isTooQuick(secondsOf(lines, run), textsIn(lines, run).join(''));

/** Whether a run of quick lines may hold many boxes, whatever the hook has done to each. */
function mayBePassage(lines: CapturedLines, run: Run): boolean {
  if (run.count <= PASSAGE_LINES) return false;
  const texts = textsIn(lines, run);
  const isBeingTyped = (text: string, position: number): boolean =>
    Boolean(texts[position + 1]?.startsWith(text)) && texts[position + 1]!.length - text.length <= LENGTH.scrap;
  const phrases = texts.filter((text, position) => text.length > LENGTH.scrap && !isBeingTyped(text, position));
  const scraps = texts.filter((text) => text.length <= LENGTH.scrap);
  return (
    phrases.filter(endsSentence).length > PASSAGE_LINES ||
    phrases.length > 2 * PASSAGE_LINES ||
    scraps.length > LENGTH.fullest
  );
}

/** Drops the rewritings of what was skipped with Ctrl. The box on which the skipping stopped was read. */
export function sparingSkipped<Read extends Run & { text: string }>(lines: CapturedLines, runs: Read[]): Read[] {
  if (runs.length === 0) return runs;
  const skipped = new Uint8Array(lines.length);
  for (const run of linkedRuns(allOf(lines), (line) => gapAfter(lines, line) < CLICK_SECONDS)) {
    if (mayBePassage(lines, run)) skipped.fill(1, run.first, lastOf(run));
  }
  return runs.filter((run) => !skipped[lastOf(run)] || !isTooQuick(secondsOf(lines, run), run.text));
}

/** How many of a quick run's lines were surely skipped. None, if it may be a box in pieces or letter by letter. */
function skippedIn(lines: CapturedLines, run: Run): number {
  const texts = textsIn(lines, run).map((text) => text.trim());
  if (shareOf(texts, (text) => text.length < LENGTH.scrap) >= 0.5) return 0;
  const sentences = texts.filter(endsSentence).length;
  const mayBePieces = sentences > 0 && sentences * 2 <= run.count && sentences <= SURE_PASSAGE.lines;
  if (mayBePieces && texts.join('').length <= SURE_PASSAGE.length) return 0;
  // Where boxes come in pieces, the one that the reader stopped on stays whole.
  const lastBox = texts.slice(0, -1).findLastIndex(endsSentence) + 1;
  return lastBox > 0 && run.count - lastBox <= PIECES.usual ? lastBox : run.count - 1;
}

/** The passages that went by faster than anyone reads, each without the box that the reader stopped on. */
export function skippedPassages(lines: CapturedLines): Run[] {
  return linkedRuns(allOf(lines), (line) => gapAfter(lines, line) < SURE_PASSAGE.seconds)
    .filter((run) => run.count > SURE_PASSAGE.lines)
    .map((run) => ({ first: run.first, count: skippedIn(lines, run) }));
}

function sentencesIn(lines: CapturedLines, run: Run): Run[] {
  const starts = linesIn(run).filter((line) => line === run.first || breaksAfter(lines, line - 1));
  return starts.map((first, position) => ({ first, count: (starts[position + 1] ?? lastOf(run) + 1) - first }));
}

/** What is left of a run of quick lines without the passages skipped in it with Ctrl. */
export function outsideSkipping(lines: CapturedLines, run: Run): Run[] {
  if (run.count <= PASSAGE_LINES) return [run];
  const left: Run[] = [];
  let from = run.first;
  let unread: Run[] = [];
  for (const sentence of sentencesIn(lines, run)) {
    if (lastOf(sentence) < lastOf(run) && isUnread(lines, sentence)) {
      unread.push(sentence);
      continue;
    }
    const skipped = sentence.first - (unread[0] ?? sentence).first;
    if (skipped >= PASSAGE_LINES) {
      left.push({ first: from, count: unread[0]!.first - from });
      // Without full stops, nothing tells the last skipped lines from pieces of the box that was read.
      from = skipped <= unread.length * PUNCTUATED ? sentence.first : lastOf(sentence) + 1;
    }
    unread = [];
  }
  return [...left, { first: from, count: lastOf(run) - from + 1 }].filter(({ count }) => count > 1);
}
