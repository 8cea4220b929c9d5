import { UserError } from '../../errors';
import type { Actions } from '../keymap';
import { paragraph, stack, type Line, type Size } from '../line';
import type { Shell, View } from '../shell/view';
import { TextField } from '../widgets/text-field';

export interface Question {
  title: string;
  hint: string;
  initial?: string;
  /** Throws a `UserError` to keep the prompt open with that message. */
  accept(text: string): void;
}

/** Asks for one line of text. */
export class Prompt implements View<'picker'> {
  readonly scope = 'picker';
  readonly modal = true;
  readonly title: string;
  readonly typing: TextField;
  private error = '';

  constructor(
    private readonly shell: Shell,
    private readonly question: Question,
  ) {
    this.title = question.title;
    this.typing = new TextField(question.initial ?? '', {
      submit: (text) => this.submit(text),
      cancel: () => shell.close(this),
    });
  }

  actions(): Actions<'picker'> {
    return {};
  }

  draw({ width }: Size): Line[] {
    return stack([
      [this.typing.draw('› ', width)],
      paragraph(this.question.hint, width, 'muted'),
      paragraph(this.error, width, 'bad', 4),
    ]);
  }

  private submit(text: string): void {
    this.shell.close(this);
    if (text.trim() === '') return;
    try {
      this.question.accept(text);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.error = error.message;
      this.shell.open(this);
    }
  }
}
