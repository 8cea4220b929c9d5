/* eslint-disable no-control-regex */
import { StringDecoder } from 'node:string_decoder';
import type { Position } from './painter';

export interface KeyPress {
  /** As the keymap spells it: `j`, `G`, `enter`, `ctrl+u`. It can also be `paste` or `click`. */
  name: string;
  /** What the key types, if anything. */
  text?: string;
  /** The cell that was clicked. */
  at?: Position;
}

/** The pieces of one key or paste can be half a second apart on a slow link. Esc alone has to wait this long. */
const PIECE_WAIT_MS = 600;
/** Nobody types the start of a colour report, so its rest can be waited for longer. */
const COLOUR_WAIT_MS = 5000;

const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const CTRL_C = '\x03';

/** In turn: the old form of mouse report, the Linux console's function keys, keys, and reports with an end mark. */
const SEQUENCE =
  /^\x1b(\[M[^]{3}|\[\[[A-E]|\[[A-LN-Za-d]|\[[0-?]+[ -/]*[@-~]|O[A-Za-d]|\]\d+;[^\x07\x1b]*(\x07|\x1b\\))/;
const COLOUR_START = /^\x1b\]11;[\da-fA-F/:rg]*(\x1b$)?/;
/** What more input could make a sequence of. */
const SEQUENCE_START = /^\x1b(\[M[^]{0,2}|\[\[|\[([0-?]+[ -/]*)?|O|\]\d*)?/;
/** Starts that can also be Esc and then other keys. */
const TYPABLE_START = /^\x1b(\[\[?|O|\]\d?)?$/;

const CONTROL_KEYS: Record<string, string> = {
  '\x1b': 'escape',
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
};

/** By a sequence's last letter, or by its number if it ends in a tilde. */
const SEQUENCE_KEYS: Record<string, string> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  F: 'end',
  H: 'home',
  M: 'enter',
  Z: 'shift+tab',
  1: 'home',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
};

/** What an input method makes full-width, as the key that was pressed. */
export const plainTwin = (text: string): string =>
  text.replace(/[\u3000\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));

function keyOfCharacter(character: string): KeyPress | null {
  if (CONTROL_KEYS[character]) return { name: CONTROL_KEYS[character] };
  if (/[\x01-\x1a]/.test(character)) return { name: `ctrl+${String.fromCharCode(character.charCodeAt(0) + 96)}` };
  if (/\p{Cc}/u.test(character)) return null;
  return { name: plainTwin(character).replace(' ', 'space'), text: character };
}

/** The wheel is the arrows, as it is when the terminal keeps the mouse. Of the buttons, only the first counts. */
function keyOfMouse([button, column, row]: number[]): KeyPress | null {
  if (button === 0) return { name: 'click', at: { x: column! - 1, y: row! - 1 } };
  return button === 64 ? { name: 'up' } : button === 65 ? { name: 'down' } : null;
}

function keyOfSequence(sequence: string): KeyPress | null {
  if (sequence.startsWith('\x1b[M')) return keyOfMouse([3, 4, 5].map((at) => sequence.charCodeAt(at) - 32));
  const mouse = /^\x1b\[<(\d+);(\d+);(\d+)M/.exec(sequence);
  if (mouse) return keyOfMouse(mouse.slice(1).map(Number));
  const [, number, letter] = /^\x1b[[O](?:(\d+)[;\d]*~|[;\d]*([A-Z]))$/.exec(sequence) ?? [];
  const name = SEQUENCE_KEYS[number ?? letter ?? ''];
  return name ? { name } : null;
}

class Decoder {
  /** What has arrived and is not yet whole. */
  private input = '';
  private afterReturn = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly press: (key: KeyPress) => void,
    private readonly hear: (report: string) => void,
  ) {}

  add(text: string): void {
    clearTimeout(this.timer);
    // The rest of a paste that was given up on is still no run of commands.
    const end = text.indexOf(PASTE_END);
    const strayEnd = this.input === '' && end > 0 && !text.slice(0, end).includes(PASTE_START);
    this.input += strayEnd ? PASTE_START + text : text;
    this.decode(true);
    if (this.input === '') return;
    const wait = COLOUR_START.test(this.input) ? COLOUR_WAIT_MS : PIECE_WAIT_MS;
    this.timer = setTimeout(() => this.decode(false), wait).unref();
  }

  private decode(moreMayCome: boolean): void {
    while (this.input !== '') {
      const taken = this.input.startsWith(PASTE_START) ? this.takePaste(moreMayCome) : this.takeKey(moreMayCome);
      if (taken === 0) return;
      this.input = this.input.slice(taken);
    }
  }

  /** Like `takeKey`, gives the length that it has used, or 0 to wait. Ctrl-C ends a paste too. */
  private takePaste(moreMayCome: boolean): number {
    const ends = [PASTE_END, CTRL_C].map((mark) => this.input.indexOf(mark)).filter((at) => at >= 0);
    if (ends.length === 0 && moreMayCome) return 0;
    const end = Math.min(this.input.length, ...ends);
    this.press({ name: 'paste', text: this.input.slice(PASTE_START.length, end).replace(/\x1b(\[\d*)?$/, '') });
    return end;
  }

  private takeKey(moreMayCome: boolean): number {
    const { input } = this;
    const sequence = SEQUENCE.exec(input)?.[0];
    if (sequence) {
      const key = keyOfSequence(sequence);
      if (key) this.press(key);
      else this.hear(sequence);
      return sequence.length;
    }
    const start = (COLOUR_START.exec(input) ?? SEQUENCE_START.exec(input))?.[0];
    if (start === input && moreMayCome) return 0;
    if (start && !TYPABLE_START.test(start)) return start.length;
    const character = String.fromCodePoint(input.codePointAt(0)!);
    const key = character === '\n' && this.afterReturn ? null : keyOfCharacter(character);
    this.afterReturn = character === '\r';
    if (key) this.press(key);
    return character.length;
  }
}

/**
 * Returns a function that takes terminal input, however it is cut, and reports each key in it. A sequence that is no
 * key, such as the answer to a question, goes to `hear`. Ink's `useInput` would join the keys of one chunk into one,
 * and Node's `readline` takes answers for keys and waits for ever for the end of a sequence.
 */
export function keyDecoder(
  press: (key: KeyPress) => void,
  hear: (report: string) => void = () => undefined,
): (input: string | Buffer) => void {
  const utf8 = new StringDecoder();
  const decoder = new Decoder(press, hear);
  return (input) => decoder.add(utf8.write(input));
}
