import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import { unsuitability, type StrategyFigures } from '../../stats/afk-comparison';
import { duration, share, speed } from '../../text/format';
import type { Actions } from '../keymap';
import { line, muted, paragraph, span, stack, type Line, type Part, type Size } from '../line';
import { Loader } from '../shell/loader';
import type { Direction, Shell, View } from '../shell/view';
import { ListCursor } from '../widgets/list-cursor';
import { table } from '../widgets/table';
import { AfkParameters } from './afk-parameters';

/** Every strategy on the user's own range, to choose from. */
export class AfkPicker implements View<'afk'> {
  readonly scope = 'afk';
  private readonly cursor = new ListCursor();
  private loaders!: Map<StrategyName, Loader<StrategyFigures>>;

  constructor(private readonly shell: Shell) {
    this.cursor.select(STRATEGY_NAMES.indexOf(shell.settings.afk));
    this.onRangeChange();
  }

  /** Starts afresh, so that rows of two ranges are never compared. */
  onRangeChange(): void {
    this.loaders = new Map(STRATEGY_NAMES.map((name) => [name, new Loader(this.shell)]));
  }

  actions(): Actions<'afk'> {
    const { shell } = this;
    return {
      choose: () => {
        shell.track(shell.backend.configure({ afk: this.cursor.selected(STRATEGY_NAMES) }));
        shell.close(this);
      },
      parameters: () => shell.open(new AfkParameters(shell)),
    };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, STRATEGY_NAMES.length);
  }

  draw(size: Size): Line[] {
    const all = this.figures();
    const figuresOf = (name: StrategyName): StrategyFigures | undefined => all.find((figures) => figures.name === name);
    const warningOf = (name: StrategyName): string | null =>
      figuresOf(name) ? unsuitability(figuresOf(name)!, all) : null;
    const figure =
      (format: (figures: StrategyFigures) => string) =>
      (name: StrategyName): Part =>
        figuresOf(name) ? format(figuresOf(name)!) : muted('…');
    const wide = size.width >= 112;
    const twoRows = !wide && size.height >= 2 * STRATEGY_NAMES.length + 3;
    const [header, ...rows] = table<StrategyName>(
      [
        {
          title: 'AFK strategy',
          cell: (name) => [
            name,
            name === this.shell.settings.afk && span(' ✓', 'good'),
            warningOf(name) && span(' !', 'warning'),
          ],
        },
        { title: '     Time', align: 'right', cell: figure(({ seconds }) => duration(seconds)) },
        { title: '    Speed', align: 'right', cell: figure(({ charactersPerHour }) => speed(charactersPerHour)) },
        { title: 'Gaps AFK', align: 'right', cell: figure(({ afkShare }) => share(afkShare)) },
        { title: 'Discarded', align: 'right', cell: figure(({ discardedSeconds }) => duration(discardedSeconds)) },
        ...(wide ? [{ title: '', minWidth: 40, cell: (name: StrategyName) => muted(STRATEGIES[name].summary) }] : []),
      ],
      STRATEGY_NAMES,
      size,
      { cursor: this.cursor },
    );
    const selected = this.cursor.selected(STRATEGY_NAMES)!;
    const list = twoRows
      ? rows.flatMap((row, index) => [row, line('    ', muted(STRATEGIES[STRATEGY_NAMES[index]!].summary))])
      : rows;
    const summary = wide || twoRows ? [] : [line(muted(STRATEGIES[selected].summary))];
    const warned = [selected, this.shell.settings.afk, ...STRATEGY_NAMES].find(warningOf);
    const warning = warned ? paragraph(`! ${warned} ${warningOf(warned)}.`, size.width, 'warning', 2) : [];
    return stack([
      [header!, ...list],
      [...summary, ...warning],
    ]);
  }

  /** One strategy at a time, the selected one first, so that choosing never waits behind the others. */
  private figures(): StrategyFigures[] {
    const { backend, range, version } = this.shell;
    const busy = [...this.loaders.values()].some((loader) => loader.busy);
    for (const name of busy ? [] : [this.cursor.selected(STRATEGY_NAMES)!, ...STRATEGY_NAMES]) {
      const loader = this.loaders.get(name)!;
      loader.get([range, version], () => backend.strategyFigures(name, range));
      if (loader.busy) break;
    }
    return [...this.loaders.values()].flatMap(({ value }) => value ?? []);
  }
}
