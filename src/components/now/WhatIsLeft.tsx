import { Box } from 'ink';
import { currentGame } from '../../core/games';
import { goalStatuses } from '../../core/goals';
import type { History } from '../../core/history';
import { totalsIn } from '../../core/totals';
import { cellWidth, printable } from '../../text/cells';
import { count, dotted, duration, percent } from '../../text/format';
import { goalAmount, timeRange } from '../../text/phrases';
import type { Tone } from '../theme';
import { ProgressBar } from '../widgets/Bars';
import { Spread } from '../widgets/Layout';
import { Text } from '../widgets/Text';

const SHORTEST_BAR = 5;

/** Something that today's reading brings nearer its end. Without a fraction it has no end to reach. */
export interface Remainder {
  name: string;
  fraction: number | null;
  /** In full, and for a narrow row. */
  note: [string, string];
  tone?: Tone;
}

/** Those that are still open come first. */
function goalsOf(history: History): Remainder[] {
  const goals = goalStatuses(history).flatMap(({ goal, unit, today }): Remainder[] => {
    if (!today || today.quota === 0) return [];
    const noun = unit === 'cards' || unit === 'games' ? ` ${today.left === 1 ? unit.slice(0, -1) : unit}` : '';
    const note = today.left > 0 ? `${goalAmount(today.left, unit)}${noun} to go` : '✓ done';
    const tone = today.left > 0 ? undefined : 'good';
    return [{ name: goal.name, fraction: Math.min(1, today.done / today.quota), note: [note, note], tone }];
  });
  return goals.sort((a, b) => Number(a.fraction === 1) - Number(b.fraction === 1));
}

function todayOf(history: History): Remainder {
  const { characters, seconds } = totalsIn(history, { from: history.today, to: history.today });
  const note = characters > 0 ? `${count(characters)} in ${duration(seconds)}` : 'nothing read yet';
  return { name: 'Today', fraction: null, note: [note, note] };
}

function gameOf(history: History, shown: string): Remainder[] {
  const record = currentGame(history);
  if (!record) return [];
  const { game, progress, left, lifetime } = record;
  const name = game.id === shown ? 'This game' : game.title;
  const read = `${count(lifetime.characters)} read`;
  if (progress === null) return [{ name, fraction: null, note: [dotted(read, 'no length'), read] }];
  const time = left && (left.seconds === 0 ? 'at the end' : timeRange(left, 'left'));
  const note: Remainder['note'] = [time ?? '', time?.replace(/ \(.*/, '') ?? ''];
  return [{ name: dotted(name, percent(progress)), fraction: progress, note, tone: 'special' }];
}

/** At most `most` of: today's total, today's goals and the game. The game and the open goals keep their place longest. */
export function remaindersOf(history: History, shownGame: string, most: number): Remainder[] {
  const game = gameOf(history, shownGame);
  const goals = goalsOf(history).slice(0, most - game.length);
  return [...(goals.length + game.length < most ? [todayOf(history)] : []), ...goals, ...game];
}

interface WhatIsLeftProps {
  remainders: readonly Remainder[];
  width: number;
}

/** Each on two rows, its bar under its name. */
export function TallRemainders({ remainders, width }: WhatIsLeftProps) {
  return remainders.map(({ name, fraction, note, tone }, index) => (
    <Box key={index} flexDirection="column" width={width} flexShrink={0} marginBottom={Number(fraction === null)}>
      <Spread>
        <Box width={Math.max(4, width - note[0].length - 2)}>
          <Text>{name}</Text>
        </Box>
        <Text tone={tone === 'good' ? tone : 'strong'}>{note[0]}</Text>
      </Spread>
      {fraction !== null && <ProgressBar fraction={fraction} width={width} tone={tone} />}
    </Box>
  ));
}

/** Each on one row, with a bar if there is room for one. */
export function FlatRemainders({ remainders, width }: WhatIsLeftProps) {
  const barred = remainders.filter(({ fraction }) => fraction !== null);
  const widest = (texts: string[]): number => Math.max(0, ...texts.map((text) => cellWidth(printable(text))));
  const length = width < 56 ? 1 : 0;
  const noteWidth = widest(barred.map(({ note }) => note[length]));
  const nameWidth = Math.min(widest(remainders.map(({ name }) => name)), width - noteWidth - 1);
  const barWidth = width - nameWidth - noteWidth - 2;
  return remainders.map(({ name, fraction, note, tone }, index) => {
    const hasBar = fraction !== null && barWidth >= SHORTEST_BAR;
    return (
      <Box key={index} width={width} justifyContent="space-between" columnGap={1} flexShrink={0}>
        <Box width={hasBar ? nameWidth : undefined}>
          <Text tone="muted">{name}</Text>
        </Box>
        {hasBar && <ProgressBar fraction={fraction} width={barWidth} tone={tone} />}
        <Box minWidth={hasBar ? noteWidth : 0} justifyContent="flex-end" flexShrink={0}>
          <Text tone={tone === 'good' ? tone : undefined}>{note[length]}</Text>
        </Box>
      </Box>
    );
  });
}
