import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { keyDecoder } from '../../../src/components/terminal/keys';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A number among the chunks is a pause, in milliseconds. */
function decode(chunks) {
  const keys = [];
  const type = keyDecoder(({ name, text, at }) =>
    keys.push(name === 'paste' ? `paste(${text})` : at ? `click(${at.x},${at.y})` : name),
  );
  for (const chunk of chunks) {
    if (typeof chunk === 'number') vi.advanceTimersByTime(chunk);
    else type(chunk);
  }
  return keys.join(' ');
}

it.each([
  ['jjj', 'j j j'],
  ['日𠮟\r\n', '日 𠮟 enter'],
  ['３？／ｑ\u3000', '3 ? / q space'],
  ['\x1b[B\x1bOA\x1b[6~\x1b[Z\x1b[1;5C\x1b[1~', 'down up pagedown shift+tab right home'],
  ['\x1bq', 'escape q'],
  ['\x1b\x1b2', 'escape escape 2'],
  ['\x1b]]\x1b[q', 'escape ] ] escape [ q'],
  ['\x7f\x08\x1b[3~\x0c\x1a', 'backspace backspace delete ctrl+l ctrl+z'],
  ['\x1b[200~ｑ\r猫\x1b[201~j', 'paste(ｑ\r猫) j'],
  ['\x1b[200~a\x03', 'paste(a) ctrl+c'],
  ['\x1b]11;rgb:ffff/dddd/aaaa\x1b\\\x1b]11;rgb:00/00/00\x07\x1b[1;3R\x1b[?1007;2$y\x1b[15~\x1b[[Aj', 'j'],
  ['\x1b[<0;12;3M\x1b[<0;12;3m\x1b[<64;1;1M\x1b[<65;1;1M\x1b[<2;1;1M', 'click(11,2) up down'],
  ['\x1b[M +$\x1b[M#+$', 'click(10,3)'],
])('decodes %j as %j, whole or with half a second between its bytes', (input, keys) => {
  expect(decode([input])).toBe(keys);
  expect(decode([...Buffer.from(input)].flatMap((byte) => [Buffer.of(byte), 500]))).toBe(keys);
});

it.each([
  [['\x1b', 700], 'escape'],
  [['\x1b[', 700, 'A'], 'escape [ A'],
  [['\x1b[1;', 700, 'q'], 'q'],
  [['\x1b[200~猫\x1b[20', 700, 'q'], 'paste(猫) q'],
  [['\x1b[200~a', 700, 'xy\x1b[201~'], 'paste(a) paste(xy)'],
  [['\x1b]11;rgb:ff', 3000, 'ff/dddd/aaaa\x07j'], 'j'],
  [['\x1b]11;rgb:ff', 'q'], 'q'],
])('makes of the unfinished %j %j', (chunks, keys) => expect(decode(chunks)).toBe(keys));

it('has a live keyboard a second after any input', () => {
  const piece = fc.constantFrom('\x1b', '[', ']', 'O', 'M', '<', '1', ';', '\x1b[200~', '\x1b[201~', '\x1b]11;', '猫');
  fc.assert(fc.property(fc.array(piece), (pieces) => decode([...pieces, 1000, 'q']).endsWith('q')));
});
