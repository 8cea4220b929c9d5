import { bindingsOf, keysLabel, SCOPE_TITLES, type Actions, type Scope } from '../keymap';
import { accent, fit, line, muted, sideBySide, stack, strong, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';

const KEY_WIDTH = 15;
const COLUMN_WIDTH = 58;

function section(scope: Scope): Line[] {
  const rows = bindingsOf(scope).map(([, binding]) => line(fit(accent(keysLabel(binding)), KEY_WIDTH), binding.help));
  return rows.length > 0 ? [line(strong(SCOPE_TITLES[scope])), ...rows] : [];
}

const KANJI_CREDIT = [
  line(muted('Kanji data: KANJIDIC by the EDRDG, CC BY-SA 4.0.')),
  line(muted("JLPT levels: Jonathan Waller's JLPT Resources.")),
];

/** The keys of the view that it was opened from, then those that work everywhere. */
export class Help implements View<'help'> {
  readonly scope = 'help';
  readonly title = 'Keys';
  private top = 0;

  constructor(
    private readonly shell: Shell,
    private readonly about: View,
  ) {}

  get modal(): boolean | undefined {
    return this.about.modal;
  }

  actions(): Actions<'help'> {
    return {};
  }

  move(direction: Direction): void {
    const { size } = this.shell;
    const steps = {
      up: -1,
      down: 1,
      left: 0,
      right: 0,
      pageUp: 2 - size.height,
      pageDown: size.height - 2,
      first: -Infinity,
      last: Infinity,
    };
    this.top = Math.max(0, Math.min(this.rows(size.width).length - size.height, this.top + steps[direction]));
  }

  draw({ width, height }: Size): Line[] {
    const rows = this.rows(width);
    const rest = rows.slice(Math.max(0, Math.min(this.top, rows.length - height)));
    return rest.length > height ? [...rest.slice(0, height), line(muted('↓ more'))] : rest;
  }

  private rows(width: number): Line[] {
    const first = stack([section(this.about.scope), section('global'), section('always')]);
    const second = stack([section('move'), section('typing'), KANJI_CREDIT]);
    return width >= 2 * COLUMN_WIDTH + 2
      ? sideBySide(
          [
            [first, COLUMN_WIDTH],
            [second, COLUMN_WIDTH],
          ],
          2,
        )
      : stack([first, second]);
  }
}
