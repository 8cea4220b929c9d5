import { signsOf } from '../../../../core/capture/habit';
import { letterCount } from '../../../../core/capture/prose';
import type { Fault } from '../fault';
import { correctRepeats, type Repeat } from '../repeats';

const TELLING_LETTERS = 5;
const CLOSED = /[。、」』）]\s*$/;

function repeatIn(text: string, line: number): Repeat | null {
  const start = text.charAt(0);
  for (
    let size = text.indexOf(start, 1);
    size > 0 && size * 2 <= text.length + 1;
    size = text.indexOf(start, size + 1)
  ) {
    // A line break or space between the copies does not follow the last.
    const before = text[size - 1]!;
    const separator = before <= ' ' && !text.endsWith(before) ? before : '';
    const whole = text + separator;
    if (whole.length % size !== 0 || !whole.startsWith(whole.slice(size))) continue;
    const copy = whole.slice(0, size);
    const telling = letterCount(copy) >= TELLING_LETTERS;
    return {
      first: line,
      count: 1,
      evidence: telling ? copy : null,
      natural: !telling && !CLOSED.test(copy),
      times: whole.length / size,
      undo: (times) => whole.slice(0, whole.length / times - separator.length),
    };
  }
  return null;
}

/** `雨が止んだ。雨が止んだ。` was `雨が止んだ。` */
export const repeatedLine: Fault = {
  title: 'Line repeated within itself',
  explanation: 'The hook caught each line several times over, and stored the copies as one line.',
  correct: (lines) => correctRepeats(lines, signsOf(lines, repeatIn)),
};
