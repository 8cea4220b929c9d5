import type { ReactNode } from 'react';
import type { Day } from '../../core/calendar';
import { STATUS_LABELS } from '../../core/game-status';
import type { GameRecord } from '../../core/games';
import type { Game } from '../../core/history';
import type { Range } from '../../core/range';
import { firmSpeedOf, speedOf, sumReading, type Reading } from '../../core/speed';
import { compact, count, duration, NONE, percent, relativeDate, roughDuration, speed } from '../../text/format';
import { difficulty, timeRange } from '../../text/phrases';
import { sparkline } from '../widgets/Bars';
import { STATUS_TONES } from '../widgets/Figures';
import type { Column } from '../widgets/Table';
import { Text } from '../widgets/Text';

/** Its `lifetime` and `progress` are as they stood when the range ended. */
export interface GameRow extends Pick<GameRecord, 'lifetime' | 'progress'> {
  record: GameRecord;
  inRange: Reading;
}

export const BADGES: { glyph: string; meaning: string; has(game: Game): boolean }[] = [
  { glyph: '+', meaning: 'imported', has: ({ sources }) => sources.length > 0 },
  { glyph: '*', meaning: 'archived', has: ({ archivedLines }) => archivedLines > 0 },
];

/** Each gives the value to sort by, highest first; a title sorts the other way. */
export const SORTS: Record<string, (row: GameRow) => number | string | null> = {
  Played: ({ record }) => record.lastPlayed && record.lastPlayed * 86_400 + record.lastLine,
  Game: ({ record }) => record.game.title.toLowerCase(),
  Chars: ({ lifetime }) => lifetime.characters,
  Range: ({ inRange }) => inRange.characters,
  Time: ({ lifetime }) => lifetime.seconds,
  Speed: ({ lifetime }) => speedOf(lifetime),
  Read: ({ progress }) => progress,
  Left: ({ record }) => record.left?.seconds ?? null,
};

/** Games without a value come last, whatever the order. */
export function sortedBy(rows: GameRow[], { title, reversed }: { title: string; reversed: boolean }): GameRow[] {
  return rows.toSorted((a, b) => {
    const first = SORTS[title]!(a);
    const second = SORTS[title]!(b);
    if (first === null || second === null || first === second) return Number(first === null) - Number(second === null);
    const ascending = (typeof first === 'string') !== reversed;
    return first < second === ascending ? -1 : 1;
  });
}

/** The game's speed over its whole life, in equal runs of its days. */
function speedRuns({ days }: GameRecord, width: number): number[] {
  const parts = Math.min(width, days.length);
  const edge = (part: number): number => Math.floor((part * days.length) / parts);
  return Array.from(
    { length: parts },
    (_, part) => firmSpeedOf(sumReading(days.slice(edge(part), edge(part + 1)))) ?? [],
  ).flat();
}

/** A game keeps its array of days until it is read, so a new line draws the trend of one game only. */
const drawnTrends = new WeakMap<GameRecord['days'], { width: number; trend: string }>();

function trendOf(record: GameRecord, width: number): string {
  if (drawnTrends.get(record.days)?.width !== width)
    drawnTrends.set(record.days, { width, trend: sparkline(speedRuns(record, width)) });
  return drawnTrends.get(record.days)!.trend;
}

const muted = (text: string): ReactNode => <Text tone="muted">{text}</Text>;

/** Figures up to the end of the range, with the characters read in it beside them. */
export function gameColumns(rows: GameRow[], range: Range, today: Day, width: number): Column<GameRow>[] {
  const roomy = width >= 104;
  const trends = new Map(rows.map(({ record }) => [record, trendOf(record, roomy ? 12 : 6)]));
  const badgesOf = ({ record }: GameRow): string =>
    BADGES.map(({ glyph, has }) => (has(record.game) ? glyph : '')).join('');
  const figure = (title: string, drop: number, text: (lifetime: Reading) => string): Column<GameRow> => ({
    title,
    drop,
    align: 'right',
    cell: ({ lifetime }) =>
      lifetime.lines + lifetime.characters + lifetime.seconds > 0 ? text(lifetime) : muted(NONE),
  });
  const inRange: Column<GameRow> = {
    title: 'Range',
    align: 'right',
    drop: 2,
    cell: ({ inRange: { characters } }) =>
      characters > 0 ? <Text tone="accent">{(roomy ? count : compact)(characters)}</Text> : muted(NONE),
  };
  return [
    {
      title: 'Game',
      minWidth: 16,
      maxWidth: 60,
      cell: (row) =>
        badgesOf(row) ? (
          <>
            <Text tone="special">{badgesOf(row)}</Text>
            {row.record.game.title}
          </>
        ) : (
          row.record.game.title
        ),
    },
    figure('Chars', 0, ({ characters }) => count(characters)),
    ...(range.unit === 'all' ? [] : [inRange]),
    figure('Time', 3, ({ seconds }) => (roomy ? duration : roughDuration)(seconds)),
    figure('Speed', 0, (lifetime) => speed(speedOf(lifetime)).replace(roomy ? '' : '/h', '')),
    { title: 'Trend', drop: 5, cell: ({ record }) => <Text tone="bar">{trends.get(record)}</Text> },
    figure('Cards', 6, ({ cards }) => count(cards)),
    { title: 'Difficulty', drop: 7, cell: ({ record }) => muted(difficulty(record.game.difficulty)) },
    {
      title: 'Read',
      align: 'right',
      cell: ({ progress }) => (progress === null ? muted(NONE) : percent(progress)),
    },
    {
      title: 'Left',
      drop: 1,
      align: 'right',
      cell: ({ record: { game, left } }) =>
        game.status === 'in_progress' ? (
          timeRange(left)
        ) : (
          <Text tone={STATUS_TONES[game.status]}>{STATUS_LABELS[game.status]}</Text>
        ),
    },
    {
      title: 'Played',
      align: 'right',
      drop: 4,
      cell: ({ record }) =>
        muted(relativeDate(record.lastPlayed, today).replace(/^\d+ (\w+) \d\d(\d\d)$/, roomy ? '$&' : "$1 '$2")),
    },
  ];
}
