import { byHour, byWeekday, personalBests, type BestName } from '../../stats/habits';
import type { History } from '../../stats/history';
import { within, type Range } from '../../stats/range';
import { compact, count, date, duration, speed, WEEKDAYS } from '../../text/format';
import { fit, line, muted, sideBySide, span, strong, type Line, type Size } from '../line';
import { AXIS_WIDTH, barChart } from '../widgets/charts';
import { COUNT_SCALE } from '../widgets/metrics';
import { table } from '../widgets/table';

export const PANEL_HEIGHT = 8;
const GAP = 4;
const BESTS_WIDTH = 39;
const NARROWEST_WEEKDAYS = 20;

const BESTS: [BestName, string, (value: number) => string][] = [
  ['characters', 'Most in a day', count],
  ['time', 'Longest day', duration],
  ['session', 'Longest session', duration],
  ['speed', 'Fastest day', speed],
  ['cards', 'Most cards', count],
];

function hourPanel(history: History, range: Range, size: Size): Line[] {
  const points = byHour(within(history.days, range)).map(({ characters }, hour) => ({
    value: characters,
    label: hour % 6 === 0 ? `${hour}:00` : undefined,
  }));
  return [line(strong('Hour of day')), ...barChart(points, { ...size, height: size.height - 1 }, COUNT_SCALE)];
}

function weekdayPanel(history: History, range: Range, width: number): Line[] {
  const weekdays = byWeekday(history, range).map(({ characters }) => characters);
  const longest = width - 11;
  const rows = weekdays.map((characters, weekday) => {
    const bar = '━'.repeat(Math.ceil((characters / Math.max(1, ...weekdays)) * longest));
    return line(
      muted(`${WEEKDAYS[weekday]} `),
      fit(span(bar, 'bar'), longest),
      fit(muted(compact(characters)), 7, 'right'),
    );
  });
  return [line(strong('Weekday')), ...rows];
}

function bestsPanel(history: History): Line[] {
  const bests = personalBests(history.days);
  const rows = BESTS.flatMap(([name, label, format]) =>
    bests[name] ? [{ label, value: format(bests[name].value), day: bests[name].day }] : [],
  );
  const body = table<(typeof rows)[number]>(
    [
      { title: '', cell: ({ label }) => muted(label) },
      { title: '', cell: ({ value }) => value, align: 'right' },
      { title: '', cell: ({ day }) => muted(date(day, history.today)), align: 'right' },
    ],
    rows,
    { width: BESTS_WIDTH, height: PANEL_HEIGHT },
    { header: false },
  );
  return [line(strong('Personal bests')), ...body];
}

/** Hour of day, weekday and personal bests: as many as fit side by side. */
export function habitPanels(history: History, range: Range, { width, height }: Size): Line[] {
  const withBests = width >= AXIS_WIDTH + 25 + NARROWEST_WEEKDAYS + BESTS_WIDTH + 2 * GAP;
  const room = width - GAP - (withBests ? BESTS_WIDTH + GAP : 0);
  const hourWidth =
    AXIS_WIDTH + 1 + 24 * Math.max(1, Math.min(3, Math.floor((room - NARROWEST_WEEKDAYS - AXIS_WIDTH - 1) / 24)));
  const panels: [Line[], number][] = [
    [hourPanel(history, range, { width: hourWidth, height }), hourWidth],
    [weekdayPanel(history, range, room - hourWidth), room - hourWidth],
  ];
  return sideBySide(withBests ? [...panels, [bestsPanel(history), BESTS_WIDTH]] : panels, GAP);
}
