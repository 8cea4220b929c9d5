import type { Day } from '../../stats/calendar';
import { gameRecords, readingIn, type GameRecord } from '../../stats/games';
import { speedOf, sumReading, type Reading } from '../../stats/speed';
import { count, duration, NONE, percent, plural, rangeLabel, relativeDate, speed } from '../../text/format';
import { difficulty, timeLeft } from '../../text/phrases';
import type { Actions } from '../keymap';
import { fit, line, muted, span, stack, type Line, type Part, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { GameView } from '../views/game';
import { progressBar, sparkline } from '../widgets/charts';
import { speedByDifficulty } from '../widgets/difficulty';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { nextOf } from '../widgets/metrics';
import { table, type Column } from '../widgets/table';

interface Row {
  record: GameRecord;
  /** Within the range. */
  reading: Reading;
}

/** Each gives the value to sort by, highest first; a title sorts the other way. */
const SORTS: Record<string, (row: Row) => number | string | null> = {
  Played: ({ record }) => record.lastLine,
  Game: ({ record }) => record.game.title.toLowerCase(),
  Chars: ({ reading }) => reading.characters,
  Time: ({ reading }) => reading.seconds,
  Speed: ({ reading }) => speedOf(reading),
  Read: ({ record }) => record.progress,
  Left: ({ record }) => record.secondsLeft,
};

/** The game's speed over its whole life, in equal runs of its days. */
function speedTrend({ days }: GameRecord, width: number): Part {
  const parts = Math.min(width, days.length);
  const runs = Array.from({ length: parts }, (_, part) =>
    days.slice(Math.floor((part * days.length) / parts), Math.floor(((part + 1) * days.length) / parts)),
  );
  return sparkline(runs.flatMap((run) => speedOf(sumReading(run)) ?? []));
}

function columns(today: Day, width: number): Column<Row>[] {
  const wide = width >= 110;
  const inRange =
    (text: (reading: Reading) => string) =>
    ({ reading }: Row): Part =>
      reading.lines > 0 ? text(reading) : muted(NONE);
  const read = ({ record: { progress, game } }: Row): Part =>
    progress === null
      ? muted(NONE)
      : [
          wide && [progressBar(progress, 10, game.completed ? 'good' : 'accent'), ' '],
          fit(percent(progress), 4, 'right'),
        ];
  return [
    {
      title: 'Game',
      minWidth: 16,
      maxWidth: 60,
      cell: ({ record, reading }) => (reading.lines > 0 ? record.game.title : muted(record.game.title)),
    },
    { title: 'Chars', align: 'right', cell: inRange(({ characters }) => count(characters)) },
    {
      title: 'Time',
      align: 'right',
      drop: 1,
      cell: inRange(({ seconds }) => (seconds >= 360_000 ? `${count(seconds / 3600)}h` : duration(seconds))),
    },
    {
      title: 'Speed',
      align: 'right',
      cell: inRange((reading) => speed(speedOf(reading)).replace(wide ? '' : '/h', '')),
    },
    { title: 'Trend', drop: 3, cell: ({ record }) => speedTrend(record, wide ? 14 : 6) },
    { title: 'Cards', align: 'right', drop: 4, cell: inRange(({ cards }) => count(cards)) },
    { title: 'Difficulty', drop: 5, cell: ({ record }) => muted(difficulty(record.game.difficulty)) },
    { title: 'Read', align: 'right', cell: read },
    {
      title: 'Left',
      align: 'right',
      cell: ({ record }) => span(timeLeft(record), record.game.completed ? 'good' : undefined),
    },
    {
      title: 'Played',
      align: 'right',
      drop: 2,
      cell: ({ record }) => muted(shortDate(record.lastPlayed, today, wide)),
    },
  ];
}

function shortDate(day: Day | null, today: Day, wide: boolean): string {
  const text = relativeDate(day, today);
  return wide ? text : text.replace(/^\d+ (\w+) \d\d(\d\d)$/, "$1 '$2");
}

export class GamesTab implements View<'games'> {
  readonly scope = 'games';
  private readonly cursor = new ListCursor<Row>(({ record }) => record.game.id);
  private sort = 'Played';
  private reversed = false;

  constructor(private readonly shell: Shell) {}

  actions(): Actions<'games'> {
    const row = this.cursor.selected(this.rows());
    return {
      open: row && (() => this.shell.open(new GameView(this.shell, row.record.game.id))),
      sort: () => this.sortBy(nextOf(Object.keys(SORTS), this.sort), false),
      reverse: () => this.sortBy(this.sort, !this.reversed),
    };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.rows().length);
  }

  draw(size: Size): Line[] {
    const { history, range } = this.shell;
    const rows = this.rows();
    if (rows.length === 0) return emptyState(size, 'No games yet.', 'A game appears with its first line.');
    const arrow = (this.sort === 'Game') === this.reversed ? '▼' : '▲';
    const list = table(
      columns(history.today, size.width),
      rows,
      { ...size, height: size.height - 1 },
      { cursor: this.cursor, sorted: [this.sort, arrow] },
    );
    const played = rows.filter(({ reading }) => reading.lines > 0).length;
    const note =
      played === rows.length
        ? plural(played, 'game')
        : `${played} of ${plural(rows.length, 'game')} played in ${rangeLabel(range)}; A shows all time`;
    const bands = speedByDifficulty(history, size);
    return stack([
      [...list, line('  ', muted(note))],
      list.length + 2 + bands.length <= size.height && bands.map((row) => line('  ', row)),
    ]);
  }

  private sortBy(sort: string, reversed: boolean): void {
    [this.sort, this.reversed] = [sort, reversed];
    this.cursor.select(0);
  }

  /** Games played in the range come first, whatever the order. */
  private rows(): Row[] {
    const { history, range } = this.shell;
    const valueOf = SORTS[this.sort]!;
    const compare = (a: Row, b: Row): number => {
      const [first, second] = [valueOf(a), valueOf(b)];
      if (first === null || second === null || first === second)
        return Number(first === null) - Number(second === null);
      return (first < second === (typeof first === 'string')) !== this.reversed ? -1 : 1;
    };
    return gameRecords(history)
      .filter(({ days }) => days.length > 0)
      .map((record) => ({ record, reading: readingIn(record, range) }))
      .sort((a, b) => Number(b.reading.lines > 0) - Number(a.reading.lines > 0) || compare(a, b));
  }
}
