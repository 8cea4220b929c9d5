import type { Day } from '../../stats/calendar';
import { parseSetting } from '../../data/settings/definitions';
import { goalStatuses, type GoalStatus } from '../../stats/goals';
import { percent } from '../../text/format';
import { goalOutlook, goalProgress, goalToday } from '../../text/phrases';
import type { Actions } from '../keymap';
import { accent, clip, fit, line, muted, span, spread, strong, widthOf, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import type { Role } from '../theme';
import { Prompt } from '../views/prompt';
import { progressBar } from '../widgets/charts';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';

const ROWS_PER_GOAL = 4;
const WIDEST = 110;

function toneOf({ state, outlook }: GoalStatus): Role {
  if (state === 'met') return 'good';
  if (state === 'missed') return 'bad';
  return outlook === 'behind' || outlook === 'slightly behind' ? 'warning' : 'accent';
}

function goalRows(status: GoalStatus, today: Day, width: number): Line[] {
  const { goal, state, progress } = status;
  if (state === 'unsupported') return [line(strong(goal.name)), line(muted(goalOutlook(status, today))), []];
  const fraction = goal.target > 0 ? progress / goal.target : 1;
  const due = line(span(goalToday(status) ?? '', status.today?.left ? undefined : 'good'));
  const scope = goal.gameName ?? goal.mediaType;
  return [
    spread(clip([strong(goal.name), scope && muted(`  ${scope}`)], width - widthOf(due) - 2), due, width),
    line(
      progressBar(fraction, Math.floor(width * 0.33), toneOf(status)),
      fit(strong(percent(fraction)), 6, 'right'),
      `  ${goalProgress(status)}`,
    ),
    line(muted(goalOutlook(status, today))),
  ];
}

export class GoalsTab implements View<'goals'> {
  readonly scope = 'goals';
  readonly title = 'Goals';
  private readonly cursor = new ListCursor();

  constructor(private readonly shell: Shell) {}

  actions(): Actions<'goals'> {
    return {
      characters: () => this.ask('goal.characters', 'Characters'),
      minutes: () => this.ask('goal.minutes', 'Minutes'),
    };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.shell.history.goals.goals.length);
  }

  draw(size: Size): Line[] {
    const { history } = this.shell;
    const ended = ({ goal, daily }: GoalStatus): number =>
      Number(!daily && goal.end !== null && goal.end < history.today);
    const statuses = goalStatuses(history).sort((a, b) => ended(a) - ended(b));
    if (statuses.length === 0)
      return emptyState(size, 'No goals yet.', 'Goals set in GSM show here. Press c or n for a daily one of your own.');
    const fitting = Math.floor((size.height + 1) / ROWS_PER_GOAL);
    const scrolls = statuses.length > fitting;
    const rows = this.cursor
      .visible(statuses, fitting)
      .flatMap(({ item, selected }) => [
        ...goalRows(item, history.today, Math.min(WIDEST, size.width) - (scrolls ? 2 : 0)).map((row) =>
          line(scrolls && accent(selected ? '▌ ' : '  '), row),
        ),
        [],
      ]);
    return scrolls ? [...rows.slice(0, -1), line(muted(`  ${this.cursor.index + 1} of ${statuses.length}`))] : rows;
  }

  private ask(key: 'goal.characters' | 'goal.minutes', noun: string): void {
    const { shell } = this;
    const accept = (text: string): void =>
      shell.track(shell.backend.configure({ [key]: parseSetting(key, text, 'The goal') }));
    shell.open(
      new Prompt(shell, {
        title: 'Daily goal',
        hint: `${noun} a day; 0 removes the goal.`,
        initial: String(shell.settings[key] || ''),
        accept,
      }),
    );
  }
}
