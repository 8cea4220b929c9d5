import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import { bucketize } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import type { GameRecord } from '../../core/games';
import { contains } from '../../core/range';
import { firmSpeedOf, sumReading } from '../../core/speed';
import { bestDays, dailyAverages, outlookOf } from '../../features/games/rules/life';
import { compact, count, date, duration, longDate, plural, speed } from '../../text/format';
import { useHistory, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { AXIS_WIDTH, BarChart, LineChart, LOWEST_CHART } from '../widgets/Charts';
import { Facts, Labelled, Pane, Section } from '../widgets/Layout';
import { bucketLabel, COUNT_SCALE } from '../widgets/metrics';
import type { Point } from '../widgets/plot';
import { GUIDE_TONE, type LinePoint } from '../widgets/plot-line';
import { GameSpeedChart, lifeOf } from '../widgets/SpeedCharts';
import { barColumn, Table } from '../widgets/Table';
import { Text } from '../widgets/Text';

// First, so that the footer of a small terminal, where the key matters, has room for it.
const KEYS = defineKeys("A game's charts", { next: bind('v', 'the next charts, where not all fit', 'chart') }, 'first');

const LABEL_WIDTH = 7;
/** The room for two panels side by side, and for two above one another. */
const TWO_PANELS = { width: 70, height: 18 };
/** Of a column's height, what its second panel takes. */
const LOWER_SHARE = 0.4;
/** For a date up to so many days ahead. */
const YEAR_GOES_WITHOUT_SAYING = 300;

interface Props {
  record: GameRecord;
}

/** An average day of a game that has some, and its best days. */
export function DayFacts({ record }: Props) {
  const { today } = useHistory();
  const { characters, seconds, cards } = dailyAverages(record);
  const best = (measure: Parameters<typeof bestDays>[1], format: (value: number) => string): ReactNode => {
    const [first] = bestDays(record, measure);
    return (
      first && (
        <Text>
          {format(first.value)} <Text tone="muted">on {date(first.day, today)}</Text>
        </Text>
      )
    );
  };
  return (
    <Box flexDirection="column">
      <Labelled label="A day" width={LABEL_WIDTH}>
        <Facts>
          {`${count(characters)} characters`}
          {seconds > 0 && duration(seconds)}
          {cards > 0 && `${cards.toFixed(1)} cards`}
          <Text tone="muted">average of {plural(record.days.length, 'day')} read</Text>
        </Facts>
      </Labelled>
      <Labelled label="Best" width={LABEL_WIDTH}>
        <Facts>
          {best('characters', count)}
          {best('time', duration)}
          {best('speed', speed)}
        </Facts>
      </Labelled>
    </Box>
  );
}

/** The running total against the game's length, and on from today the forecast in its range. */
function Progress({ record }: Props) {
  const history = useHistory();
  const { today } = history;
  const { width } = useSize();
  const { totalCharacters } = record.game;
  const outlook = outlookOf(history, record);
  const life = lifeOf(record);
  // From the eve of the first day, so that the line starts at nothing.
  const span = { from: life.from - 1, to: outlook?.latest ?? life.to };
  const { unit, buckets } = bucketize(record.days, span, 4 * width);
  const readBy = (last: Day): number =>
    record.days.reduce((sum, { day, characters }) => sum + (day <= last ? characters : 0), 0);
  const points = buckets.map(({ from, to }, index): LinePoint => {
    const label = bucketLabel(buckets, index, unit);
    const value = from <= today ? readBy(to) : null;
    if (!outlook || to < today) return { value, label };
    const { expected, low, high } = outlook.by(value === null ? to : today);
    return { value, label, low, high, guide: from <= record.finish! ? expected : null };
  });
  const ending =
    outlook &&
    [...new Set([outlook.earliest, outlook.latest])]
      .map((day) => date(day, day - today < YEAR_GOES_WITHOUT_SAYING ? day : today))
      .join(' – ');
  return (
    <Section title="Progress" note={ending && <Text tone={GUIDE_TONE}>ends {ending}</Text>} flexGrow={1}>
      <LineChart
        points={points}
        scale={COUNT_SCALE}
        fromZero
        target={totalCharacters}
        targetLabel={`length ${compact(totalCharacters ?? 0)}`}
      />
    </Section>
  );
}

function Characters({ record }: Props) {
  const { today } = useHistory();
  const { unit, buckets } = bucketize(record.days, lifeOf(record), useSize().width - AXIS_WIDTH);
  const points = buckets.map((bucket, index): Point => ({
    value: sumReading(bucket.items).characters,
    label: bucketLabel(buckets, index, unit),
    tone: contains(bucket, today) ? 'accent' : undefined,
  }));
  return (
    <Section title={`Characters per ${unit}`} flexGrow={1}>
      <BarChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}

function BestDays({ record }: Props) {
  const days = bestDays(record, 'characters').slice(0, Math.max(0, useSize().height - 2));
  return (
    <Section title="Best days" note={`average ${count(dailyAverages(record).characters)}`}>
      <Table
        rows={days}
        columns={[
          { title: 'Day', cell: ({ day }) => longDate(day) },
          { ...barColumn(days, ({ value }) => value), drop: 4 },
          { title: 'Chars', align: 'right', cell: ({ characters }) => count(characters) },
          { title: 'Time', align: 'right', drop: 1, cell: ({ seconds }) => duration(seconds) },
          { title: 'Speed', align: 'right', drop: 2, cell: (day) => speed(firmSpeedOf(day)) },
          { title: 'Cards', align: 'right', drop: 3, cell: ({ cards }) => count(cards) },
        ]}
      />
    </Section>
  );
}

function ChartsAlone({ record }: Props) {
  useView({ title: record.game.title });
  return <GameLife record={record} />;
}

/** The charts of a game that has some days: as many as fit, and a key for the rest. With no room, it opens them by themselves. */
export function GameLife({ record }: Props) {
  const { width, height } = useSize();
  const { open } = useShell();
  const [turns, setTurns] = useState(0);
  const across = width >= TWO_PANELS.width ? 2 : 1;
  const down = across === 2 && height >= TWO_PANELS.height ? 2 : 1;
  const panels = [
    <Progress key="progress" record={record} />,
    // Where all four fit, speed is above the characters and shares their dates.
    <GameSpeedChart key="speed" record={record} overBars={down === 2} />,
    <BestDays key="best" record={record} />,
    <Characters key="characters" record={record} />,
  ];
  const shown = across * down;
  const squeezed = height < LOWEST_CHART;
  const next = (): void => (squeezed ? open(<ChartsAlone record={record} />) : setTurns(turns + 1));
  useKeys(KEYS, { next: shown < panels.length && next });
  if (squeezed) return null;
  const first = (turns * shown) % panels.length;
  const lower = Math.round(height * LOWER_SHARE);
  const heights = down === 2 ? [height - lower - 1, lower] : [height];
  return (
    <Box flexWrap="wrap" columnGap={3} rowGap={1}>
      {panels.slice(first, first + shown).map((panel, index) => (
        <Pane
          key={panel.key}
          flexGrow={0}
          width={Math.floor((width + 3) / across) - 3}
          height={heights[Math.floor(index / across)]}
        >
          {panel}
        </Pane>
      ))}
    </Box>
  );
}
