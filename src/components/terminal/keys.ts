import { emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';

export interface KeyPress {
  /** As the keymap spells it: `j`, `G`, `enter`, `ctrl+u`. */
  name: string;
  /** What the key types, if anything. */
  text?: string;
}

/** Long enough for the rest of an arrow key to cross a slow link, short enough for Esc to feel instant. */
const ESCAPE_TIMEOUT_MS = 40;

function interpret(sequence: string, key: Key): KeyPress[] {
  if (sequence === '\x1b') return [{ name: 'escape' }];
  // Esc and the next key in one chunk arrive as that key with Alt, which nothing is bound to.
  if (sequence.startsWith('\x1b\x1b'))
    return [{ name: 'escape' }, ...interpret(sequence.slice(1), { ...key, meta: false })];
  if (sequence[0] === '\x1b' && [...sequence].length === 2)
    return [{ name: 'escape' }, ...interpret(sequence.slice(1), { ...key, meta: false })];
  if (/^\P{Cc}+$/u.test(sequence)) return [{ name: sequence === ' ' ? 'space' : sequence, text: sequence }];
  if (key.name === 'return') return [{ name: 'enter' }];
  const modifier = key.ctrl && sequence.length === 1 ? 'ctrl+' : key.shift && key.name === 'tab' ? 'shift+' : '';
  return key.name ? [{ name: modifier + key.name }] : [];
}

/**
 * Returns a function that takes terminal input and reports each key in it. Ink's `useInput` would join the keys of one
 * chunk into one, as SSH delivers them, and does not tell Backspace from Delete.
 */
export function keyDecoder(press: (key: KeyPress) => void): (input: string | Buffer) => void {
  const stream = new PassThrough();
  let pasted: string | null = null;
  let previous = '';
  emitKeypressEvents(stream, { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as unknown as Interface);
  stream.on('keypress', (_: unknown, key: Key) => {
    const sequence = key.sequence ?? '';
    if (sequence === '\x1b[200~') {
      pasted = '';
    } else if (sequence === '\x1b[201~') {
      press({ name: 'paste', text: pasted ?? '' });
      pasted = null;
    } else if (pasted !== null && sequence !== '\x03') {
      pasted += sequence;
    } else if (previous + sequence !== '\r\n') {
      interpret(sequence, key).forEach(press);
    }
    previous = sequence;
  });
  return (input) => void stream.emit('data', input);
}
