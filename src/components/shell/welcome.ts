import { dispatch, type Actions } from '../keymap';
import { accent, line, padRows, paragraph, stack, strong, type Size } from '../line';
import type { KeyPress } from '../terminal/keys';
import { footer, framed, tooSmall } from './chrome';
import { Screen, type Frame, type Host } from './screen';

/** Shown when no database was found. */
export class Welcome extends Screen {
  private building = false;

  constructor(
    host: Host,
    private readonly looked: readonly string[],
    private readonly openDemo: () => void,
  ) {
    super(host);
  }

  press({ name }: KeyPress): void {
    if (!dispatch('welcome', this.actions, name)) dispatch('always', this.always, name);
    this.refresh();
  }

  protected compose(terminal: Size): Frame {
    const width = terminal.width - 2;
    const body = stack([
      [
        line(strong('gsm-tui'), ' found no GameSentenceMiner database at:'),
        ...this.looked.flatMap((path) => paragraph(path, width, 'muted', 2)),
      ],
      [
        line('If it is somewhere else, name the file or its folder:'),
        line(accent('  gsm-tui --db PATH')),
        line(accent('  gsm-tui config set db PATH'), '  to remember it'),
      ],
      [line('Coming from exSTATic?  ', accent('gsm-tui import FILE'))],
      [this.building ? line('Building the demo…') : line('Press ', accent('d'), ' to look around a demo library.')],
    ]);
    const keys = footer(
      [
        { scope: 'welcome', actions: this.actions },
        { scope: 'always', actions: this.always },
      ],
      width,
    );
    return tooSmall(terminal) ?? framed([[], ...padRows(body, terminal.height - 3), keys], terminal);
  }

  private get actions(): Actions<'welcome'> {
    const demo = (): void => {
      this.building = true;
      this.openDemo();
    };
    return { demo: !this.building && demo };
  }

  private get always(): Actions<'always'> {
    return { quit: () => this.host.quit(), redraw: () => this.host.redraw() };
  }
}
