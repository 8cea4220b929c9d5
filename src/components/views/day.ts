import type { Day } from '../../stats/calendar';
import type { GameDay, Session } from '../../stats/day-summary';
import { summaryOn, titleOf } from '../../stats/history';
import { speedOf, type Reading } from '../../stats/speed';
import { totalSpeed, totalsIn } from '../../stats/totals';
import { clock, count, duration, longDate, speed } from '../../text/format';
import type { Actions } from '../keymap';
import { line, muted, stack, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { emptyState, figureRow } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { table, type Column } from '../widgets/table';
import { EditPreview } from './edit-preview';
import { LinesView } from './lines';

const READING_COLUMNS: Column<Reading>[] = [
  { title: '   Chars', align: 'right', cell: ({ characters }) => count(characters) },
  { title: '   Time', align: 'right', cell: ({ seconds }) => duration(seconds) },
  { title: '   Speed', align: 'right', cell: (reading) => speed(speedOf(reading)) },
  { title: 'Cards', align: 'right', drop: 1, cell: ({ cards }) => count(cards) },
];

/** One day's sessions and games. */
export class DayView implements View<'day'> {
  readonly scope = 'day';
  readonly title: string;
  private readonly cursor = new ListCursor<Session | Reading>((row) => ('start' in row ? row.start : 'day'));

  constructor(
    private readonly shell: Shell,
    private readonly day: Day,
  ) {
    this.title = longDate(day);
  }

  actions(): Actions<'day'> {
    const { shell } = this;
    const row = this.cursor.selected(this.rows());
    const session = row && 'start' in row ? row : undefined;
    return {
      open: row && (() => shell.open(new LinesView(shell, this.day, { session }))),
      delete:
        session &&
        (() => shell.open(new EditPreview(shell, { kind: 'session', start: session.start, end: session.end }))),
    };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.rows().length);
  }

  draw(size: Size): Line[] {
    const { history } = this.shell;
    const totals = totalsIn(history, { from: this.day, to: this.day });
    const summary = summaryOn(history, this.day);
    if (!summary && totals.characters + totals.seconds === 0) return emptyState(size, 'Nothing was read on this day.');
    const figures = figureRow(
      [
        { label: 'Characters', value: count(totals.characters) },
        { label: 'Time', value: duration(totals.seconds) },
        { label: 'Speed', value: speed(totalSpeed(totals)) },
        { label: 'Lines', value: count(totals.lines) },
        { label: 'AFK discarded', value: duration(summary?.gaps.discardedSeconds ?? 0) },
      ],
      size.width,
    );
    if (totals.thirdPartyCharacters > 0)
      figures.push(line(muted(`including ${count(totals.thirdPartyCharacters)} third-party characters`)));
    if (!summary) return figures;
    const room = size.height - figures.length - 2;
    const gamesHeight = Math.min(summary.games.length + 1, Math.max(2, Math.floor(room / 3)));
    const name = (row: Session | Reading): Line =>
      'start' in row
        ? line(`${clock(row.start)}–${clock(row.end)}  `, muted(titleOf(history, row.game)))
        : line('Whole day');
    const first = { minWidth: 22, maxWidth: 56 };
    const sessions = table(
      [{ title: 'Session', ...first, cell: name }, ...READING_COLUMNS],
      this.rows(),
      { ...size, height: room - gamesHeight },
      { cursor: this.cursor },
    );
    const gameColumn: Column<GameDay> = { title: 'Game', ...first, cell: ({ game }) => titleOf(history, game) };
    const games = table(
      [gameColumn, ...READING_COLUMNS],
      summary.games.toSorted((a, b) => b.characters - a.characters),
      { width: size.width - 2, height: gamesHeight },
    );
    const note = summary.sessions.length > 1 && [
      line(muted("  A day's time also has what each session's last line earned.")),
    ];
    const rows = stack([figures, sessions, games.map((row) => line('  ', row))]);
    return stack([rows, rows.length + 2 <= size.height && note]);
  }

  private rows(): (Session | Reading)[] {
    const summary = summaryOn(this.shell.history, this.day);
    return !summary ? [] : summary.sessions.length > 1 ? [...summary.sessions, summary] : summary.sessions;
  }
}
