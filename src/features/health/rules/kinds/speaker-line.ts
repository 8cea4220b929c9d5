import { extentOf, signsOf } from '../../../../core/capture/habit';
import { literally } from '../../../../core/capture/prose';
import { CLICK_SECONDS, gapAfter, linesIn, type CapturedLines } from '../../../../core/capture/runs';
import type { Suspicion } from '../fault';
import { SPEAKER_NAME, speakerHabits, type SpeakerSign } from '../speakers';

const LONGEST_DELAY = 1.5;
const ONLY_NAME = new RegExp(`^(?:${SPEAKER_NAME}|【[^】]{1,12}】)$`, 'u');
/** A reply such as `はい` is read, which takes a moment. A name in other scripts may be slow too. */
const HIRAGANA = /^[\p{Script=Hiragana}ー]+$/u;
const SPEECH = /^[「『（].{2}/s;
/** Where less of what comes early is a name, the names are the first pieces of split boxes. */
const NAMED_SHARE = 0.8;

function signAt(lines: CapturedLines, name: string, line: number): SpeakerSign | null {
  const gap = gapAfter(lines, line);
  if (gap > LONGEST_DELAY || !ONLY_NAME.test(name) || (gap >= CLICK_SECONDS && HIRAGANA.test(name))) return null;
  const next = lines[line + 1]!.text;
  // Two hooks and a typewriter repeat the line that came first.
  if (next.length <= 2 || next.startsWith(name) || next.endsWith(name)) return null;
  return { first: line, count: 1, name, evidence: gap < CLICK_SECONDS || SPEECH.test(next) ? next : null };
}

function isOfNames(lines: CapturedLines, habit: SpeakerSign[]): boolean {
  const beforeSpeech = habit.filter(({ first }) => SPEECH.test(lines[first + 1]!.text));
  const early = linesIn(extentOf(habit)).filter((line) => gapAfter(lines, line) < CLICK_SECONDS);
  return beforeSpeech.length >= habit.length * NAMED_SHARE || habit.length >= early.length * NAMED_SHARE;
}

/** `葵` and a moment later `「行こう」` */
export const speakerLine: Suspicion = {
  title: 'Speaker as a line',
  explanation: "The speaker's name was captured as a line of its own.",
  cleanup: 'regex',
  find: (lines) =>
    speakerHabits(
      lines,
      signsOf(lines, (text, line) => signAt(lines, text, line)),
    )
      .filter((habit) => isOfNames(lines, habit))
      .flat()
      .map(({ first, name }) => ({ line: first, patterns: [`^${literally(name)}$`] })),
};
