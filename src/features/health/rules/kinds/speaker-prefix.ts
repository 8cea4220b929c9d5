import type { Suspicion } from '../fault';
import { signsOf, SPEAKER_NAME, speakerHabits, type SpeakerSign } from '../habit';
import { literally } from '../prose';

const BRACKETED = String.raw`^【[^】]{1,12}】\s*(?=\S)`;
const PREFIX = new RegExp(
  `^(?:【([^】]{1,12})】\\s*\\S|(${SPEAKER_NAME})(?:([：:])\\s*\\D|\\s*[「『（].*[」』）]$))`,
  'su',
);
const OPENERS = '「『（';
const CLOSERS = '」』）';

/** Rules out nearly every line at a fraction of the pattern's cost. */
function mayHaveName(text: string): boolean {
  if (text.startsWith('【') || text.includes('：') || text.includes(':')) return true;
  return CLOSERS.includes(text.charAt(text.length - 1)) && !OPENERS.includes(text.charAt(0));
}

function signAt(text: string, line: number): (SpeakerSign & { pattern: string }) | null {
  const match = mayHaveName(text) && PREFIX.exec(text);
  if (!match) return null;
  const [, bracketed, bare = '', colon] = match;
  // Without brackets, only the names themselves tell a speaker from the start of a sentence.
  const pattern = bracketed ? BRACKETED : `^${literally(bare)}${colon ? `${colon}\\s*` : '\\s*(?=[「『（])'}`;
  return { first: line, count: 1, name: bracketed ?? bare, evidence: text, pattern };
}

/** `【葵】「行こう」`, `葵「行こう」` or `葵：行こう` */
export const speakerPrefix: Suspicion = {
  title: 'Speaker before the line',
  explanation: "The speaker's name was captured at the start of each line, and counts as characters read.",
  cleanup: 'strip',
  find: (lines) =>
    speakerHabits(lines, signsOf(lines, signAt))
      .flat()
      .map(({ first, pattern }) => ({ line: first, patterns: [pattern] })),
};
