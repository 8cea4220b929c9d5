import { Box } from 'ink';
import { heatmapOf } from '../../features/reports/rules/heatmap';
import { lengthOf, rangeAround, type Span } from '../../core/range';
import { firmSpeedOf, speedOf, withoutSkipped } from '../../core/speed';
import type { FirstSeen, YearReview } from '../../features/reports/rules/year-review';
import {
  compact,
  count,
  date,
  dotted,
  monthName,
  PENDING,
  plural,
  roughDuration,
  spanLabel,
  speed,
} from '../../text/format';
import { speedNote } from '../../text/mismatches';
import { RangeContext, useHistory, useSize } from '../hooks/contexts';
import { Calendar, WEEKDAY_WIDTH } from './Calendar';
import { barColumn, Table, type Column } from '../widgets/Table';
import { BigNumber } from './BigNumber';
import { BarChart, LineChart } from '../widgets/Charts';
import { FigureRow, type Figure } from '../widgets/Figures';
import { EmptyState, Facts, Notes, Pane, Section, Spread, useGap } from '../widgets/Layout';
import { COUNT_SCALE, SPEED_SCALE } from '../widgets/metrics';
import { TrendSentence } from '../widgets/SpeedCharts';
import { Text } from '../widgets/Text';

interface ReviewProps {
  review: YearReview;
  /** Null while it loads. */
  firstSeen: FirstSeen | null;
}

/** From this height the games have rows of their own under two charts; in less, they take one chart's place. */
const TALL = 24;
const WITH_CALENDAR = { width: WEEKDAY_WIDTH + 2 * 53, height: 33 };
const MOST_GAMES = 6;

function Headline({ review }: { review: YearReview }) {
  const { totals, daysRead, startSpeed, endSpeed } = review;
  const narrow = useSize().width < 72;
  const time = `${roughDuration(totals.seconds)} on ${plural(daysRead, 'day')}`;
  const bothEnds = startSpeed !== null && endSpeed !== null;
  return (
    <Box columnGap={narrow ? 2 : 3} flexShrink={0}>
      <BigNumber>{count(totals.characters)}</BigNumber>
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        <Facts>
          <Text tone="strong">characters read</Text>
          {totals.thirdPartyCharacters > 0 && <Text tone="muted">{compact(totals.thirdPartyCharacters)} imported</Text>}
        </Facts>
        <Facts>
          {time}
          {totals.cards > 0 && `${plural(totals.cards, 'card')} mined`}
        </Facts>
        <Facts separator=" ">
          {bothEnds ? `${count(startSpeed)} → ${speed(endSpeed)}` : speed(speedOf(totals))}
          {bothEnds && <Text tone="muted">from start to end</Text>}
        </Facts>
      </Box>
    </Box>
  );
}

function highlights({ review, firstSeen }: ReviewProps): Figure[] {
  const { bestDay, longestStreak, games, gamesFinished, span, totals } = review;
  const note = (text: string): Figure['note'] => <Text tone="muted">{text}</Text>;
  const counted = (value: number | null | undefined): string => (typeof value === 'number' ? count(value) : PENDING);
  // Imported totals say nothing of what was new.
  const hasText = totals.characters > totals.thirdPartyCharacters;
  const firsts = [
    { label: 'New kanji', value: counted(firstSeen?.newKanji) },
    { label: 'New words', value: firstSeen?.newWords === null ? 'not counted' : counted(firstSeen?.newWords) },
  ];
  return [
    { label: 'Finished', value: plural(gamesFinished, 'game'), note: note(`of ${count(games.length)}`) },
    { label: 'Best day', value: count(bestDay!.characters), note: note(date(bestDay!.day, span.to)) },
    {
      label: 'Longest streak',
      value: plural(lengthOf(longestStreak!), 'day'),
      note: note(`to ${date(longestStreak!.to, span.to)}`),
    },
    ...(hasText ? firsts : []),
  ];
}

const monthLabel = ({ from }: Span, width: number): string => monthName(from).slice(0, width >= 55 ? 3 : 1);

function Months({ review: { months, span } }: { review: YearReview }) {
  const { width } = useSize();
  const best = months.map(withoutSkipped).reduce((most, month) => (month.characters > most.characters ? month : most));
  const points = months.map((month) => ({
    value: month.from > span.to ? null : month.characters,
    label: monthLabel(month, width),
    tone: month.from === best.from ? ('accent' as const) : undefined,
  }));
  return (
    <Section
      title="Characters by month"
      note={`best ${monthName(best.from)}, ${compact(best.characters)}`}
      flexGrow={1}
    >
      <BarChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}

function Speeds({ review: { months, totals } }: { review: YearReview }) {
  const { width } = useSize();
  const points = months.map((month) => ({
    value: firmSpeedOf(withoutSkipped(month)),
    label: monthLabel(month, width),
  }));
  if (points.every(({ value }) => value === null)) return null;
  return (
    <Section title="Speed by month" note={`${speed(speedOf(totals))} over the year`} flexGrow={1}>
      <LineChart points={points} scale={SPEED_SCALE} overBars />
    </Section>
  );
}

function Games({ review: { games, span }, rows }: { review: YearReview; rows: number }) {
  const wide = useSize().width >= 70;
  type Row = YearReview['games'][number];
  const figures: Column<Row>[] = [
    { width: 30, cell: ({ game }) => game.title },
    barColumn(games, ({ reading }) => reading.characters),
    { align: 'right', cell: ({ reading }) => count(reading.characters) },
    { align: 'right', drop: 1, cell: ({ reading }) => <Text tone="muted">{speed(speedOf(reading))}</Text> },
    { cell: ({ finishedOn }) => finishedOn !== null && <Text tone="good">✓ {date(finishedOn, span.to)}</Text> },
  ];
  const brief: Column<Row>[] = [
    { minWidth: 10, cell: ({ game }) => game.title },
    { align: 'right', cell: ({ reading }) => compact(reading.characters) },
    { cell: ({ finishedOn }) => finishedOn !== null && <Text tone="good">✓</Text> },
  ];
  const note = dotted(
    games.length > rows && `and ${count(games.length - rows)} more`,
    games.some(({ finishedOn }) => finishedOn !== null) && '✓ finished',
  );
  return (
    <Section title="Most read" note={note} flexShrink={0}>
      <Table columns={wide ? figures : brief} rows={games.slice(0, rows)} height={rows} />
    </Section>
  );
}

function GamesThatFit({ review }: { review: YearReview }) {
  return <Games review={review} rows={Math.max(0, useSize().height - 1)} />;
}

function Days({ review: { span } }: { review: YearReview }) {
  const year = rangeAround('year', span.from);
  const heatmap = heatmapOf(useHistory(), year, 'characters');
  return (
    // The calendar highlights any shorter range, which has no meaning here.
    <RangeContext value={{ ...year, unit: 'all' }}>
      <Calendar heatmap={heatmap} year={year} start={heatmap.start} weeks={heatmap.weeks} cell={2} cursor={null} />
    </RangeContext>
  );
}

/** A year on one screen. It shows more of it the more room it has. */
export function ReviewPoster({ review, firstSeen }: ReviewProps) {
  const { width, height } = useSize();
  const gap = useGap();
  const { year, span, daysRead, games } = review;
  if (daysRead === 0)
    return <EmptyState hint="Press [ or ] for another year.">{`Nothing was read in ${year}.`}</EmptyState>;
  const tall = height >= TALL;
  const withCalendar = width >= WITH_CALENDAR.width && height >= WITH_CALENDAR.height;
  const spareRows = height - (withCalendar ? WITH_CALENDAR.height : TALL);
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Spread>
        <Text tone="strong">{year} in review</Text>
        <Text tone="muted">{spanLabel(span)}</Text>
      </Spread>
      <Box flexDirection="column" flexShrink={0}>
        <Headline review={review} />
        <TrendSentence span={span} />
        {gap > 0 && <Notes>{speedNote(review.totals)}</Notes>}
      </Box>
      <FigureRow figures={highlights({ review, firstSeen })} />
      {withCalendar && <Days review={review} />}
      <Box flexGrow={1} columnGap={4}>
        {gap > 0 && (
          <Pane flexBasis={0}>
            <Months review={review} />
          </Pane>
        )}
        <Pane flexBasis={0}>{tall ? <Speeds review={review} /> : <GamesThatFit review={review} />}</Pane>
      </Box>
      {tall && <Games review={review} rows={Math.min(games.length, MOST_GAMES, 3 + Math.floor(spareRows / 2))} />}
    </Box>
  );
}
