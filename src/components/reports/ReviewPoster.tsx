import { Box } from 'ink';
import { lengthOf } from '../../core/range';
import { speedOf } from '../../core/speed';
import { nothingRead, outcomeOf, reviewTitle, timeRead } from '../../features/reports/review-wording';
import type { FirstSeen, Review } from '../../features/reports/rules/review';
import { compact, count, date, dotted, NONE, PENDING, plural, spanLabel, speed } from '../../text/format';
import { speedNote } from '../../text/mismatches';
import { useSize } from '../hooks/contexts';
import { WEEKDAY_WIDTH } from './Calendar';
import { barColumn, Table, type Column } from '../widgets/Table';
import { BigNumber } from './BigNumber';
import { ReviewCalendar, ReviewCharacters, ReviewSpeed } from './ReviewCharts';
import { AXIS_WIDTH } from '../widgets/Charts';
import { FigureRow, type Figure } from '../widgets/Figures';
import { EmptyState, Facts, Notes, Pane, Section, Spread, useGap, useNarrow } from '../widgets/Layout';
import { TrendSentence } from '../widgets/SpeedCharts';
import { Text } from '../widgets/Text';

interface ReviewProps {
  review: Review;
  /** Null while it loads. */
  firstSeen: FirstSeen | null;
}

/** From this height the games have rows of their own under two charts; in less, they take one chart's place. */
const TALL = 24;
const WITH_CALENDAR = { width: WEEKDAY_WIDTH + 2 * 53, height: 33 };
const MOST_GAMES = 6;
/** A bar and a gap for each day, and the width from which that leaves room for speed. */
const MONTH_WIDTH = AXIS_WIDTH + 2 * 31;
const WITH_SPACED_DAYS = MONTH_WIDTH + 40;

function Headline({ review }: { review: Review }) {
  const { totals, startSpeed, endSpeed } = review;
  const narrow = useSize().width < 72;
  const plain = useNarrow();
  const bothEnds = startSpeed !== null && endSpeed !== null;
  return (
    <Box columnGap={narrow ? 2 : 3} flexShrink={0}>
      {!plain && <BigNumber>{count(totals.characters)}</BigNumber>}
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        <Facts>
          <Text tone="strong">{plain && `${count(totals.characters)} `}characters read</Text>
          {totals.thirdPartyCharacters > 0 && <Text tone="muted">{compact(totals.thirdPartyCharacters)} imported</Text>}
        </Facts>
        <Facts>
          {timeRead(review)}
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
  const { kind, bestDay, longestStreak, games, gamesFinished, span, totals } = review;
  const note = (text: string): Figure['note'] => <Text tone="muted">{text}</Text>;
  const counted = (value: number | null | undefined): string => (typeof value === 'number' ? count(value) : PENDING);
  // Imported totals say nothing of what was new.
  const hasText = totals.characters > totals.thirdPartyCharacters;
  const firsts = [
    { label: 'New kanji', value: counted(firstSeen?.newKanji) },
    { label: 'New words', value: firstSeen?.newWords === null ? 'not counted' : counted(firstSeen?.newWords) },
  ];
  return [
    kind === 'game' || gamesFinished === 0
      ? { label: 'Sessions', value: totals.sessions > 0 ? count(totals.sessions) : NONE }
      : { label: 'Finished', value: plural(gamesFinished, 'game'), note: note(`of ${count(games.length)}`) },
    {
      label: 'Best day',
      value: bestDay ? count(bestDay.characters) : NONE,
      note: bestDay && note(date(bestDay.day, span.to)),
    },
    {
      label: 'Longest streak',
      value: plural(lengthOf(longestStreak!), 'day'),
      note: note(`to ${date(longestStreak!.to, span.to)}`),
    },
    ...(hasText ? firsts : []),
  ];
}

function Games({ review: { games, span }, rows }: { review: Review; rows: number }) {
  const wide = useSize().width >= 70;
  type Row = Review['games'][number];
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

function GamesThatFit({ review }: { review: Review }) {
  return <Games review={review} rows={Math.max(0, useSize().height - 1)} />;
}

function Outcome({ review }: { review: Review }) {
  if (review.kind === 'year') return <TrendSentence span={review.span} />;
  const outcome = outcomeOf(review);
  return outcome && <Text tone={review.game?.completed ? 'good' : undefined}>{outcome}</Text>;
}

/** A year, a month or a game on one screen. It shows more the more room it has. */
export function ReviewPoster({ review, firstSeen }: ReviewProps) {
  const { width, height } = useSize();
  const gap = useGap();
  const narrow = useNarrow();
  const { kind, span, daysRead, games } = review;
  if (daysRead === 0)
    return (
      <EmptyState
        hint={kind === 'game' ? undefined : `Press [ or ] for another ${kind}.`}
      >{`${nothingRead(review)}.`}</EmptyState>
    );
  const tall = height >= TALL;
  const listsGames = kind !== 'game';
  const withCalendar = kind === 'year' && width >= WITH_CALENDAR.width && height >= WITH_CALENDAR.height;
  const spareRows = height - (withCalendar ? WITH_CALENDAR.height : TALL);
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Spread>
        <Text tone="strong">{reviewTitle(review)}</Text>
        <Text tone="muted">{spanLabel(span)}</Text>
      </Spread>
      <Box flexDirection="column" flexShrink={0}>
        <Headline review={review} />
        {tall && kind !== 'year' && <Box height={1} />}
        <Outcome review={review} />
        {gap > 0 && <Notes>{speedNote(review.totals)}</Notes>}
      </Box>
      <FigureRow figures={highlights({ review, firstSeen })} />
      {withCalendar && <ReviewCalendar review={review} />}
      <Box flexGrow={1} columnGap={4}>
        {gap > 0 && !narrow && (
          <Pane
            {...(kind === 'month' && width >= WITH_SPACED_DAYS
              ? { width: MONTH_WIDTH, flexGrow: 0, flexShrink: 0 }
              : { flexBasis: 0 })}
          >
            <ReviewCharacters review={review} />
          </Pane>
        )}
        <Pane flexBasis={0}>
          {tall || !listsGames ? <ReviewSpeed review={review} /> : <GamesThatFit review={review} />}
        </Pane>
      </Box>
      {tall && listsGames && (
        <Games review={review} rows={Math.min(games.length, MOST_GAMES, 3 + Math.floor(spareRows / 2))} />
      )}
    </Box>
  );
}
