import type { Day } from '../../stats/calendar';
import type { GameRecord } from '../../stats/games';
import { speedOf, type Reading } from '../../stats/speed';
import { count, date, duration, percent, plural, roughDuration, speed } from '../../text/format';
import {
  fit,
  joinFitting,
  line,
  muted,
  paragraph,
  space,
  span,
  strong,
  widthOf,
  type Line,
  type Part,
  type Size,
} from '../line';
import { progressBar } from './charts';

export interface Figure {
  label: string;
  value: string;
  note?: Part;
}

/** Headline figures side by side. Their notes move to a row of their own when there is no room beside them. */
export function figureRow(figures: readonly Figure[], width: number): Line[] {
  const inline = figures.map(({ label, value, note }) => [
    line(muted(label)),
    line(strong(value), note && [' ', note]),
  ]);
  const stacked = figures.map(({ label, value, note }) => [line(muted(label)), line(strong(value)), line(note)]);
  const needed = (cells: Line[][]): number => cells.reduce((sum, cell) => sum + Math.max(...cell.map(widthOf)), 0);
  const cells = needed(inline) + 2 * (figures.length - 1) <= width ? inline : stacked;
  const gap = Math.max(1, Math.min(14, Math.floor((width - needed(cells)) / (figures.length - 0.5))));
  return cells[0]!.map((_, row) =>
    line(cells.map((cell, index) => [index > 0 && space(gap), fit(cell[row], needed([cell]))])),
  );
}

export function trend(change: number | null, text = change === null ? '' : `${count(Math.abs(change) * 100)}%`): Part {
  if (change === null) return null;
  if (text === '0%' || change === 0) return muted('=');
  return change > 0 ? span(`▲${text}`, 'good') : span(`▼${text}`, 'bad');
}

export function readingParts(reading: Reading, perHour = speedOf(reading)): Part[] {
  return [
    [strong(count(reading.characters)), ' characters'],
    duration(reading.seconds),
    perHour !== null && speed(perHour),
  ];
}

export const cardsPart = ({ cards }: Reading): Part => cards > 0 && plural(cards, 'card');

/** How far a game is and when it will end, on one row. */
export function gameProgress(
  { game, progress, secondsLeft, finish, lifetime }: GameRecord,
  today: Day,
  width: number,
  hint: string,
): Line {
  if (progress === null)
    return joinFitting(
      [`${count(lifetime.characters)} characters read`, game.completed ? span('finished', 'good') : muted(hint)],
      width,
    );
  const bar = line(
    progressBar(progress, Math.min(48, Math.floor(width * 0.38)), game.completed ? 'good' : 'accent'),
    '  ',
    strong(percent(progress)),
    '   ',
  );
  const outlook = game.completed
    ? [span('finished', 'good')]
    : [
        secondsLeft === 0 ? 'at the end' : secondsLeft !== null && `${roughDuration(secondsLeft)} left`,
        finish !== null && `finished about ${date(finish, today)}`,
      ];
  const full = joinFitting(outlook, Infinity);
  return line(
    bar,
    widthOf(full) <= width - widthOf(bar)
      ? full
      : joinFitting([outlook[0], finish !== null && date(finish, today)], width - widthOf(bar)),
  );
}

/** What a view shows when it has nothing, with the way out. */
export function emptyState({ width, height }: Size, headline: string, hint = ''): Line[] {
  const rows = [...paragraph(headline, width - 4), ...paragraph(hint, width - 4, 'muted')];
  const above = Array.from({ length: Math.max(0, Math.floor((height - rows.length) / 3)) }, (): Line => []);
  return [...above, ...rows.map((row) => line(space(Math.floor((width - widthOf(row)) / 2)), row))];
}

export const WIDEN_HINT = 'Press [ for earlier, or A for all time.';
