import { bucketize } from '../../stats/buckets';
import { civilParts, type Day } from '../../stats/calendar';
import { averageDailySeconds } from '../../stats/habits';
import { HEAT_LEVELS, heatmapOf, heatmapYear, type Heatmap } from '../../stats/heatmap';
import { allTime, summaryOn, titleOf } from '../../stats/history';
import { contains, type Range, type Span } from '../../stats/range';
import { streakOn } from '../../stats/streak';
import { dailyTotals, metricOf, METRICS, sumTotals, totalSpeed, totalsIn, type Metric } from '../../stats/totals';
import { count, duration, longDate, monthName, plural, spanLabel, WEEKDAYS } from '../../text/format';
import type { Actions } from '../keymap';
import {
  accent,
  fit,
  join,
  joinFitting,
  line,
  muted,
  sideBySide,
  space,
  span,
  spread,
  stack,
  strong,
  type Line,
  type Part,
  type Size,
} from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { DayView } from '../views/day';
import { barGlyph } from '../widgets/charts';
import { cardsPart, figureRow, readingParts } from '../widgets/figures';
import { METRIC_STYLES, nextOf } from '../widgets/metrics';

const LABEL_WIDTH = 4;
const SIDE_WIDTH = 14;
const STEPS = { up: -1, down: 1, left: -7, right: 7, pageUp: -28, pageDown: 28 };

export class HeatmapTab implements View<'heatmap'> {
  readonly scope = 'heatmap';
  private metric: Metric = 'characters';
  /** Where the user moved the cursor, and under which range. Another range puts it back on that range's last day. */
  private moved: { day: Day; range: string } | null = null;

  constructor(private readonly shell: Shell) {}

  actions(): Actions<'heatmap'> {
    return {
      open: () => this.shell.open(new DayView(this.shell, this.cursor)),
      metric: () => void (this.metric = nextOf(METRICS, this.metric)),
    };
  }

  move(direction: Direction): void {
    const { year } = this;
    const all = allTime(this.shell.history);
    const target = direction === 'first' ? year.from : direction === 'last' ? year.to : this.cursor + STEPS[direction];
    const day = Math.max(Math.min(all.from, year.from), Math.min(Math.max(all.to, this.cursor), target));
    this.moved = { day, range: keyOf(this.shell.range) };
  }

  onRangeChange(): void {
    this.moved = null;
  }

  draw({ width, height }: Size): Line[] {
    const { history } = this.shell;
    const { year } = this;
    const heatmap = heatmapOf(history, year, this.metric);
    const cell = Math.min(3, Math.floor((width - LABEL_WIDTH) / heatmap.weeks));
    const grid = this.grid(heatmap, year, cell);
    const title = spread(strong(`${METRIC_STYLES[this.metric].name} per day`), muted(spanLabel(year)), width);
    const streak = streakOn(history);
    const average = duration(averageDailySeconds(history, year));
    if (height < 16) {
      const facts = joinFitting(
        [`Streak ${count(streak.current)}`, `longest ${count(streak.longest)}`, `${average} a day`],
        width,
      );
      return [
        ...grid.slice(0, 8),
        spread(facts, this.legend(heatmap, false), width),
        ...this.cursorRows(width).slice(0, height - 9),
      ];
    }
    const figures = [
      { label: 'Current streak', value: plural(streak.current, 'day') },
      { label: 'Longest streak', value: plural(streak.longest, 'day') },
      { label: 'Average a day', value: average },
    ];
    const gridWidth = LABEL_WIDTH + heatmap.weeks * cell;
    const beside = width - gridWidth >= SIDE_WIDTH + 3;
    const column = stack(figures.map(({ label, value }) => [line(muted(label)), line(strong(value))]));
    const calendar = beside
      ? sideBySide(
          [
            [grid, gridWidth],
            [[[], ...column], SIDE_WIDTH],
          ],
          Math.min(6, width - gridWidth - SIDE_WIDTH),
        )
      : grid;
    const legend = line(space(LABEL_WIDTH), this.legend(heatmap, true));
    const rows = stack(
      [[title, ...calendar, legend], this.cursorRows(width), !beside && figureRow(figures, width)],
      height >= 17,
    );
    const room = Math.min(14, height - rows.length - 1);
    return stack([rows, room >= 3 && this.weekly(heatmap, cell, { width: gridWidth, height: room })]);
  }

  private get cursor(): Day {
    const { range, history } = this.shell;
    if (this.moved?.range === keyOf(range)) return this.moved.day;
    return contains(range, history.today) ? history.today : range.to;
  }

  private get year(): Span {
    return heatmapYear(this.shell.range, this.cursor, this.shell.history.today);
  }

  private grid({ start, weeks, levels }: Heatmap, year: Span, cell: number): Line[] {
    const { theme, history, range } = this.shell;
    const { cursor } = this;
    const mondays = Array.from({ length: weeks }, (_, week) => start + week * 7);
    let months = '';
    mondays.forEach((monday, week) => {
      const sunday = monday + 6;
      if (
        civilParts(sunday).date <= 7 &&
        sunday <= year.to + 6 &&
        (week + 1) * cell + 1 < weeks * cell &&
        contains(year, sunday)
      ) {
        months = months.padEnd(week * cell) + monthName(sunday);
      }
    });
    const glyph = (day: Day): Part => {
      const level = levels.get(day);
      if (day === cursor) return strong('◆'.padEnd(cell));
      if (level) return span(theme.heatGlyph(level).padEnd(cell), `heat${level}`);
      return contains(year, day) && day <= history.today ? muted('·'.padEnd(cell)) : space(cell);
    };
    const days = WEEKDAYS.map((name, weekday) =>
      line(
        fit(weekday % 2 === 0 && muted(name), LABEL_WIDTH),
        mondays.map((monday) => glyph(monday + weekday)),
      ),
    );
    const inRange = (monday: Day): boolean => range.unit !== 'all' && monday <= range.to && monday + 6 >= range.from;
    const marker = mondays.map((monday) => (inRange(monday) ? '─' : ' ').repeat(cell)).join('');
    return [line(space(LABEL_WIDTH), muted(months)), ...days, line(space(LABEL_WIDTH), accent(marker))];
  }

  private legend({ limits }: Heatmap, withLimits: boolean): Line {
    const { format } = METRIC_STYLES[this.metric].scale;
    const swatches = Array.from({ length: HEAT_LEVELS }, (_, index) =>
      span(this.shell.theme.heatGlyph(index + 1), `heat${index + 1}`),
    );
    if (!withLimits || limits.length === 0) return line(muted(`${this.metric} `), swatches);
    return join(
      [muted('· none'), ...swatches.map((swatch, index) => [swatch, muted(` to ${format(limits[index]!)}`)])],
      space(2),
    );
  }

  private cursorRows(width: number): Line[] {
    const { history } = this.shell;
    const { cursor } = this;
    const totals = totalsIn(history, { from: cursor, to: cursor });
    const games = summaryOn(history, cursor)?.games.map(({ game }) => titleOf(history, game)) ?? [];
    const thirdParty = totals.thirdPartyCharacters > 0 && `${count(totals.thirdPartyCharacters)} third-party`;
    const facts =
      totals.lines + totals.characters + totals.seconds === 0
        ? [muted('nothing read')]
        : [...readingParts(totals, totalSpeed(totals)), cardsPart(totals)];
    return [
      line(fit(span(longDate(cursor), 'heading'), 17), joinFitting(facts, width - 17)),
      line(space(17), muted([thirdParty, ...games].filter(Boolean).join(', '))),
    ];
  }

  /** A bar under each column of the grid. */
  private weekly({ start, weeks }: Heatmap, cell: number, { width, height }: Size): Line[] {
    const { buckets } = bucketize(
      dailyTotals(this.shell.history),
      { from: start, to: start + weeks * 7 - 1 },
      weeks + 1,
    );
    const values = buckets.map(({ items }) => metricOf(sumTotals(items), this.metric) ?? 0);
    const best = Math.max(...values);
    if (best === 0) return [];
    const { name, format } = METRIC_STYLES[this.metric];
    const bars = Array.from({ length: height - 1 }, (_, row) =>
      buckets.map((week, index) => {
        const glyph = barGlyph(Math.ceil((values[index]! / best) * (height - 1) * 8), height - 1 - row);
        return span(glyph.repeat(Math.max(1, cell - 1)).padEnd(cell), contains(week, this.cursor) ? 'heat4' : 'heat2');
      }),
    );
    return [
      spread(strong(`${name} per week`), muted(`best ${format(best)}`), width),
      ...bars.map((row) => line(space(LABEL_WIDTH), row)),
    ];
  }
}

const keyOf = ({ unit, from, to }: Range): string => [unit, from, to].join();
