import { lastOf } from '../../../../core/capture/runs';
import { typedBoxes } from '../../../../core/capture/typing';
import type { Fault } from '../fault';

/** `雨は`, `雨はまだ` and `雨はまだ降る。` within a moment were the last of them. */
export const typewriter: Fault = {
  title: 'Typewriter',
  explanation: 'Each line was caught several times while it was being typed out.',
  correct: (lines) => typedBoxes(lines).map((run) => ({ ...run, text: lines[lastOf(run)]!.text })),
};
