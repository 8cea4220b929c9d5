import { signsOf } from '../../../../core/capture/habit';
import { literally } from '../../../../core/capture/prose';
import type { Suspicion } from '../fault';
import { SPEAKER_NAME, speakerHabits, type SpeakerSign } from '../speakers';

const BRACKETED = String.raw`^【[^】]{1,12}】\s*(?=\S)`;
const PREFIX = new RegExp(
  `^(?:【([^】]{1,12})】\\s*\\S|([（(]${SPEAKER_NAME}[）)])\\s*\\S|(${SPEAKER_NAME})(?:([：:])\\s*\\D|\\s*[「『（].*[」』）]$))`,
  'su',
);
const OPENERS = '「『（';
const CLOSERS = '」』）';

/** Rules out nearly every line at a fraction of the pattern's cost. */
function mayHaveName(text: string): boolean {
  if ('【（('.includes(text.charAt(0)) || text.includes('：') || text.includes(':')) return true;
  return CLOSERS.includes(text.charAt(text.length - 1)) && !OPENERS.includes(text.charAt(0));
}

function signAt(text: string, line: number): (SpeakerSign & { pattern: string }) | null {
  const match = mayHaveName(text) && PREFIX.exec(text);
  if (!match) return null;
  const [, bracketed, subtitled, bare = '', colon] = match;
  const sign = { first: line, count: 1, evidence: text };
  if (bracketed) return { ...sign, name: bracketed, pattern: BRACKETED };
  // Otherwise only the names themselves tell a speaker from an aside or the start of a sentence.
  if (subtitled) return { ...sign, name: subtitled, pattern: `^${literally(subtitled)}\\s*(?=\\S)` };
  return { ...sign, name: bare, pattern: `^${literally(bare)}${colon ? `${colon}\\s*` : '\\s*(?=[「『（])'}` };
}

/** `【葵】「行こう」`, `葵「行こう」`, `葵：行こう` or `（葵）行こう` */
export const speakerPrefix: Suspicion = {
  title: 'Speaker before the line',
  explanation: "The speaker's name was captured at the start of each line, and counts as characters read.",
  cleanup: 'strip',
  find: (lines) =>
    speakerHabits(lines, signsOf(lines, signAt))
      .flat()
      .map(({ first, pattern }) => ({ line: first, patterns: [pattern] })),
};
