import type { CapturedLines, Run } from './fault';
import { isSentenceBreak, letterCount } from './prose';
import { CLICK_SECONDS, gapAfter, lastOf, linesIn, textsIn } from './runs';

/** Letters a second that nobody reads. */
const UNREADABLE = 20;
/** More unread lines in a row than any one box has. */
const PASSAGE_LINES = 6;
/** With more lines to a sentence than this, whole lines lack a full stop too. */
const PUNCTUATED = 1.2;

export const breaksAfter = (lines: CapturedLines, line: number): boolean =>
  isSentenceBreak(lines[line]!.text, lines[line + 1]!.text);

/** Whether the next line came before these could have been read. */
export function isUnread(lines: CapturedLines, run: Run): boolean {
  const seconds = lines[lastOf(run)]!.time - lines[run.first]!.time + gapAfter(lines, lastOf(run));
  if (seconds < CLICK_SECONDS) return true;
  const text = textsIn(lines, run).join('');
  return seconds * UNREADABLE < text.length && seconds * UNREADABLE < letterCount(text);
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
