import { cellWidth, printable, takeLastCells } from '../../text/cells';
import { dispatch, type Actions } from '../keymap';
import { accent, clip, line, muted, type Line } from '../line';
import type { KeyPress } from '../terminal/keys';

const LONGEST_TEXT = 2000;

export interface FieldEvents {
  submit(text: string): void;
  cancel(): void;
}

let segmenter: Intl.Segmenter | undefined;

/** Whole characters as a reader sees them, so that deleting never leaves half of one. */
const charactersOf = (text: string): string[] =>
  Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);

/** A one-row text input. */
export class TextField {
  /** Where the cursor was last drawn, in cells from the start of the row. */
  cursorColumn = 0;
  private after = '';

  constructor(
    private before: string,
    private readonly events: FieldEvents,
  ) {}

  get text(): string {
    return this.before + this.after;
  }

  insert(text: string): void {
    const flat = text
      .replace(/^[\r\n]+|[\r\n]+$/g, '')
      .replace(/[\r\n\t]+/g, ' ')
      .replace(/\p{Cc}/gu, '');
    this.before += flat.slice(0, Math.max(0, LONGEST_TEXT - this.text.length));
  }

  /** Says whether the key was one for the field. */
  press(key: KeyPress): boolean {
    if (key.text === undefined) return dispatch('typing', this.actions(), key.name);
    this.insert(key.text);
    return true;
  }

  actions(): Actions<'typing'> {
    const { text, before, after } = this;
    const moveTo = (offset: number): void =>
      void ([this.before, this.after] = [text.slice(0, offset), text.slice(offset)]);
    const previous = (): number => before.length - (charactersOf(before).at(-1)?.length ?? 0);
    const next = (): number => charactersOf(after)[0]?.length ?? 0;
    return {
      submit: () => this.events.submit(text),
      cancel: () => this.events.cancel(),
      left: () => moveTo(previous()),
      right: () => moveTo(before.length + next()),
      start: () => moveTo(0),
      end: () => moveTo(text.length),
      backspace: () => void (this.before = before.slice(0, previous())),
      delete: () => void (this.after = after.slice(next())),
      deleteWord: () => void (this.before = before.trimEnd().replace(/\S+$/, '')),
      clear: () => void (this.before = ''),
    };
  }

  draw(prompt: string, width: number, placeholder = ''): Line {
    const visible = takeLastCells(printable(this.before), width - cellWidth(prompt) - 2);
    this.cursorColumn = cellWidth(prompt) + cellWidth(visible);
    return clip(line(accent(prompt), visible, this.after, this.text === '' && muted(placeholder)), width);
  }
}
