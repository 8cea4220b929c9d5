import { Box } from 'ink';
import { memo } from 'react';
import { gameRecords } from '../../core/games';
import { allTime, perSettled, type History } from '../../core/history';
import { firmSpeedOf } from '../../core/speed';
import { speed, compact } from '../../text/format';
import { useHistory, useSize } from '../hooks/contexts';
import { BarList, type Bar } from '../widgets/Bars';
import { Section } from '../widgets/Layout';
import { DIFFICULTY_TITLE, difficultyBars, ReaderSpeedChart } from '../widgets/SpeedCharts';
import { byCategory, type CategoryKind } from '../../features/reports/rules/categories';

const MOST_BARS = 8;

/** Lifetime speed in the most read genres or types. Empty where there are not two to compare. */
function categoryBars(history: History, grouping: CategoryKind): Bar[] {
  const bars = byCategory(history, allTime(history), grouping).flatMap(({ name, reading }) => {
    const value = firmSpeedOf(reading);
    if (name === null || value === null) return [];
    return { label: name, value, text: speed(value), note: `${compact(reading.characters)} characters` };
  });
  return bars.length > 1 ? bars.slice(0, MOST_BARS) : [];
}

const LOWEST_CURVE = 7;

function gameBars(history: History): Bar[] {
  return gameRecords(history)
    .filter(({ lifetime }) => firmSpeedOf(lifetime) !== null)
    .sort((a, b) => a.days[0]!.day - b.days[0]!.day)
    .map(({ game, lifetime }) => ({
      label: game.title,
      value: firmSpeedOf(lifetime)!,
      text: speed(firmSpeedOf(lifetime)),
    }));
}

/** The charts under the list. One without bars is the curve of speed over all time. */
export const GAME_CHARTS: { title: string; bars?(history: History): Bar[] }[] = [
  { title: 'Speed by game, in the order read', bars: gameBars },
  { title: 'Speed over all time' },
  { title: DIFFICULTY_TITLE, bars: perSettled(difficultyBars) },
  { title: 'Your speed by genre', bars: perSettled((history) => categoryBars(history, 'genre')) },
  { title: 'Your speed by type', bars: perSettled((history) => categoryBars(history, 'type')) },
];

/** Every game and imported title as one curve. */
const AllTimeCurve = memo(function AllTimeCurve() {
  return <ReaderSpeedChart subject="Overall speed" range={allTime(useHistory())} />;
});

/** As many charts as fit, starting with the one at `first`, which keeps its last bars if not all of them do. */
export const GameCharts = memo(function GameCharts({
  first,
  withDifficulty,
}: {
  first: number;
  withDifficulty: boolean;
}) {
  const history = useHistory();
  const { height } = useSize();
  const charts = [];
  let room = height;
  for (const { title, bars: barsOf } of [...GAME_CHARTS.slice(first), ...GAME_CHARTS.slice(0, first)]) {
    const all = barsOf?.(history) ?? [];
    const bars = charts.length === 0 ? all.slice(-Math.max(1, height - 1)) : all;
    const needed = barsOf ? bars.length + 1 : LOWEST_CURVE;
    if (needed > room || (barsOf && bars.length === 0) || (title === DIFFICULTY_TITLE && !withDifficulty)) continue;
    room -= needed + 1;
    const note = bars.length < all.length && `${bars.length} of ${all.length}`;
    charts.push(
      barsOf ? (
        <Section key={title} title={title} note={note}>
          <BarList bars={bars} />
        </Section>
      ) : (
        <AllTimeCurve key={title} />
      ),
    );
  }
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      {charts}
    </Box>
  );
});
