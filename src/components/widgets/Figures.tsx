import { Box, useIsScreenReaderEnabled } from 'ink';
import type { ReactNode } from 'react';
import type { Day } from '../../core/calendar';
import { STATUS_LABELS, type GameStatus } from '../../core/game-status';
import { standingOn, type GameRecord } from '../../core/games';
import { speedOf, type Reading } from '../../core/speed';
import { arrowed, count, date, duration, percent, speed } from '../../text/format';
import { timeRange } from '../../text/phrases';
import { useSize } from '../hooks/contexts';
import { clamp } from '../hooks/use-list';
import type { Tone } from '../theme';
import { ProgressBar } from './Bars';
import { Facts } from './Layout';
import { Text, widthOf } from './Text';

/** In less room than this, a game's outlook goes under its bar. */
const NARROWEST_ROW = 56;
const SHORTEST_BAR = 8;

export interface Figure {
  label: string;
  value: string;
  /** A string, or `Text` elements such as `trend` gives. */
  note?: ReactNode;
}

/** Each figure after its label, run on in as many rows as they take. */
function flowed(figures: readonly Figure[], width: number): ReactNode[][] {
  const rows: ReactNode[][] = [];
  for (const { label, value, note } of figures) {
    const parts = [<Text tone="muted">{label} </Text>, <Text tone="strong">{value}</Text>, note && [' ', note]];
    const row = rows.at(-1);
    if (row && widthOf([row, '  ', parts]) <= width) row.push('  ', parts);
    else rows.push([parts]);
  }
  return rows;
}

/**
 * Headline figures side by side. Their notes move to a row of their own when there is no room beside them. Where even
 * that is too wide, or takes a row more than a low view need spend, the figures run on as text.
 */
export function FigureRow({ figures, low = false }: { figures: readonly Figure[]; low?: boolean }) {
  const { width } = useSize();
  const needed = (noteBeside: boolean): number =>
    figures.reduce((sum, { label, value, note }) => {
      const both = noteBeside && note ? widthOf([value, ' ', note]) : Math.max(widthOf(value), widthOf(note));
      return sum + Math.max(widthOf(label), both);
    }, 0);
  const beside = needed(true) + 2 * (figures.length - 1) <= width;
  const spoken = useIsScreenReaderEnabled();
  const rows = beside && !spoken ? [] : flowed(figures, width);
  if (spoken || (!beside && (needed(false) + figures.length - 1 > width || (low && rows.length <= 2))))
    return (
      <Box flexDirection="column" flexShrink={0}>
        {rows.map((row, index) => (
          <Text key={index}>{row}</Text>
        ))}
      </Box>
    );
  const gap = Math.max(1, Math.min(14, Math.floor((width - needed(beside)) / (figures.length - 0.5))));
  return (
    <Box columnGap={gap} flexShrink={0}>
      {figures.map(({ label, value, note }) => (
        <Box key={label} flexDirection="column" flexShrink={0}>
          <Text tone="muted">{label}</Text>
          <Text>
            <Text tone="strong">{value}</Text>
            {beside && note && <> {note}</>}
          </Text>
          {!beside && <Text>{note}</Text>}
        </Box>
      ))}
    </Box>
  );
}

/** A change, as a fraction unless `amount` says how much, with an arrow. */
export function trend(change: number | null, amount?: string): ReactNode {
  if (change === null) return null;
  const text = arrowed(change, amount);
  return <Text tone={text === '=' ? 'muted' : change > 0 ? 'good' : 'bad'}>{text}</Text>;
}

/** Characters, time and speed, as children for `Facts`. */
export function readingFacts(reading: Reading, perHour = speedOf(reading)): ReactNode[] {
  return [
    <Text key="characters">
      <Text tone="strong">{count(reading.characters)}</Text> characters
    </Text>,
    duration(reading.seconds),
    perHour !== null && speed(perHour),
  ];
}

export const STATUS_TONES: Record<GameStatus, Tone> = {
  in_progress: 'accent',
  completed: 'good',
  planned: 'bar',
  on_hold: 'warning',
  dropped: 'muted',
};

interface GameProgressProps {
  record: GameRecord;
  today: Day;
  /** Stands in where the game's length is unknown. */
  hint: string;
  /** A past day on which to show the game, in place of today. */
  then?: Day;
}

/** How far a game is and when it will end. */
export function GameProgress({ record, today, hint, then }: GameProgressProps) {
  const { width } = useSize();
  const { game, left, finish } = record;
  const { progress, lifetime } = standingOn(record, then ?? today, today);
  const by = then === undefined ? '' : `by ${date(then, today)}`;
  const tone = STATUS_TONES[game.status];
  const status = game.status !== 'in_progress' && (
    <Text key="status" tone={tone}>
      {STATUS_LABELS[game.status]}
    </Text>
  );
  if (progress === null) {
    return (
      <Facts>
        {`${count(lifetime.characters)} characters read ${by}`.trimEnd()}
        {status || <Text tone="muted">{hint}</Text>}
      </Facts>
    );
  }
  const time = left && (left.seconds === 0 ? 'at the end' : timeRange(left, 'left'));
  const ending = finish !== null && `ends about ${date(finish, today)}`;
  const ahead = game.completed || game.status === 'dropped' ? [status] : [status, time, ending];
  const outlook = by ? [by, game.completed ? 'finished now' : `${percent(record.progress)} now`] : ahead;
  const stacked = width < NARROWEST_ROW;
  // The last fact is dropped if it leaves no room for the shortest bar.
  const shown = width - widthOf(outlook) - 11 < SHORTEST_BAR ? outlook.slice(0, -1) : outlook;
  const barWidth = stacked
    ? width - 6
    : clamp(width - widthOf(shown) - 11, SHORTEST_BAR, Math.min(48, Math.floor(width * 0.38)));
  return (
    <Box columnGap={2} flexDirection={stacked ? 'column' : 'row'}>
      <Box flexShrink={0} columnGap={2}>
        <ProgressBar fraction={progress} width={barWidth} tone={tone} />
        <Text tone="strong">{percent(progress)}</Text>
      </Box>
      <Facts>{stacked ? outlook : shown}</Facts>
    </Box>
  );
}
