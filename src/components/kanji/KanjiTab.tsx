import { Box } from 'ink';
import { useMemo, useState } from 'react';
import type { AnkiKnowledge } from '../../features/anki/knowledge';
import { titleOf } from '../../core/history';
import {
  ankiGap,
  bandSizes,
  firstReadIn,
  KANJI_BANDS,
  longestUnmetFirst,
  officialForm,
  type KanjiCount,
} from '../../core/kanji';
import {
  groupKanji,
  GROUPINGS,
  type Grouping,
  type KanjiDictionary,
  type KanjiGroup,
  type ListedKanji,
} from '../../features/kanji/rules/lists';
import { age, count, percent, rangeLabel, relativeDate } from '../../text/format';
import { useBackend, useSettled, useRange, useShell, useSize, useTheme } from '../hooks/contexts';
import { useKeys, useTypeAhead } from '../hooks/use-keys';
import { useLoad } from '../hooks/use-load';
import { bind, defineKeys, MOVE_KEYS } from '../keymap';
import { useGameFilter } from '../games/GamePicker';
import { EmptyState, Facts, Fitting, Pane, Spread, useGap, WIDEN_HINT, Section } from '../widgets/Layout';
import { nextOf, bucketLabel, TOTAL_SCALE } from '../widgets/metrics';
import { Dotted, Text, widthOf } from '../widgets/Text';
import { SearchTab } from '../search/SearchTab';
import { bucketize, chartSpan } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import { AXIS_WIDTH, LineChart } from '../widgets/Charts';
import { WORDS_OF_A_KANJI } from '../../features/words/wording';
import { KanjiWords } from '../words/KanjiWords';
import { KanjiGrid, useGridCursor } from './KanjiGrid';
import { useKanji } from './use-kanji';

/** How many different kanji had been read by each point of the range. */
function KanjiGrowth({ firstSightings }: { firstSightings: readonly Day[] }) {
  const { today } = useSettled();
  const sightings = firstSightings.map((day) => ({ day }));
  const span = chartSpan(useRange(), sightings, today);
  const { unit, buckets } = bucketize(sightings, span, useSize().width - AXIS_WIDTH);
  const knownBy = (day: Day): number => firstSightings.findLastIndex((first) => first <= day) + 1;
  const points = buckets.map(({ from, to }, index) => ({
    value: from <= today ? knownBy(to) : null,
    label: bucketLabel(buckets, index, unit),
  }));
  const known = knownBy(span.to);
  const note = `${count(known)} · ${count(known - knownBy(span.from - 1))} new in this range`;
  return (
    <Section title="Distinct kanji over time" note={note} flexGrow={1}>
      <LineChart points={points} scale={TOTAL_SCALE} unclipped />
    </Section>
  );
}

const KEYS = defineKeys('Kanji', {
  open: bind('enter', 'every line with this kanji', 'lines'),
  group: bind('v', 'group by frequency, JLPT, grade or jōyō', 'group'),
  missing: bind('x', 'only kanji on no Anki card', 'not in Anki'),
  fresh: bind('n', 'only kanji first seen in the range', 'new'),
  game: bind('f', 'only one game', 'game'),
  order: bind('o', 'order by frequency, or by how long ago each was last met', 'order'),
  chart: bind('c', 'chart distinct kanji over time', 'chart'),
});

/** A grid that leaves this many rows empty has the chart under it. */
const ROOM_FOR_CHART = 7;
/** A view with fewer rows shows only one of the kanji's words. */
const ROOM_FOR_WORDS = 18;

interface Options {
  grouping: Grouping;
  missing: boolean;
  fresh: boolean;
  byLastSeen: boolean;
  charting: boolean;
}

function groupsOf(
  counts: KanjiCount[],
  { grouping, missing, fresh }: Options,
  dictionary?: KanjiDictionary,
): KanjiGroup[] {
  if (grouping === 'frequency' || !dictionary) {
    const members = counts.map((seen) => ({ kanji: seen.kanji, seen }));
    return [{ name: '', members, seen: counts.length, total: null }];
  }
  const groups = groupKanji(counts, grouping, dictionary);
  // Under a filter, the rest of a list is not unseen, only filtered out.
  const filter = missing ? 'on no card' : fresh ? 'new' : null;
  return filter
    ? groups.map((group) => ({ ...group, filter, members: group.members.filter(({ seen }) => seen) }))
    : groups;
}

const inOrderOfLastSeen = (group: KanjiGroup): KanjiGroup => ({
  ...group,
  members: group.members.toSorted(({ seen: a }, { seen: b }) =>
    a && b ? longestUnmetFirst(a, b) : Number(!a) - Number(!b),
  ),
});

/** What each colour means, and how many of the kanji shown have it. */
function Legend({ counts }: { counts: KanjiCount[] }) {
  const theme = useTheme();
  const sizes = bandSizes(counts.map(({ lifetime }) => ({ count: lifetime })));
  const entries = (long: boolean) =>
    KANJI_BANDS.map((fewest, band) => {
      const next = KANJI_BANDS[band + 1];
      const swatch = theme.kanjiGlyph(fewest).trim() || '■';
      const label = long ? ` ${fewest}${next ? `–${next - 1}` : '+'}` : `${fewest}+`;
      return (
        <Text key={band}>
          <Text tone={theme.kanjiTone(fewest)}>{swatch + label}</Text>
          <Text tone="muted">{long ? ': ' : ':'}</Text>
          {count(sizes[band]!)}
        </Text>
      );
    }).reverse();
  const roomy = widthOf(entries(true)) + 2 * (KANJI_BANDS.length - 1) <= useSize().width;
  return (
    <Fitting columnGap={2}>
      {entries(roomy)}
      <Text tone="muted">by sightings in all time</Text>
    </Fitting>
  );
}

interface DetailsProps {
  selected: ListedKanji;
  rank: number;
  dictionary?: KanjiDictionary;
  onCards: Set<string> | null;
  game: string | null;
  wordRows: number;
}

function Details({ selected: { kanji, seen }, rank, dictionary, onCards, game, wordRows }: DetailsProps) {
  const { width } = useSize();
  const { today } = useSettled();
  const [grade = 0, jlpt = 0, readings = '', meanings = ''] = dictionary?.[kanji] ?? [];
  const hasCard = onCards?.has(officialForm(kanji));
  return (
    <Box height={2 + wordRows} columnGap={2}>
      <Box flexShrink={0}>
        <Text tone="heading">{kanji}</Text>
      </Box>
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        <Facts>
          {seen ? (
            <Text>
              <Text tone="strong">{count(seen.lifetime)}</Text> {seen.lifetime === 1 ? 'time' : 'times'}
              {seen.count < seen.lifetime && `, ${count(seen.count)} here`}
            </Text>
          ) : (
            <Text tone="muted">not seen in this range</Text>
          )}
          {seen && [
            `#${count(rank)}`,
            `first ${relativeDate(seen.firstSeen, today)}`,
            `last ${relativeDate(seen.lastSeen, today)}`,
          ]}
          {onCards && <Text tone={hasCard ? 'good' : 'warning'}>{hasCard ? 'in Anki' : 'no card'}</Text>}
          {jlpt > 0 && `N${jlpt}`}
          {grade > 0 && grade <= 6 && `grade ${grade}`}
        </Facts>
        <Text>
          {meanings}
          {'  '}
          <Text tone="muted">{readings}</Text>
        </Text>
        <KanjiWords kanji={kanji} game={game} width={width - 4} rows={wordRows} />
      </Box>
    </Box>
  );
}

function Coverage({ anki, coverage }: { anki?: AnkiKnowledge; coverage?: number | null }) {
  const { now } = useShell();
  const { width } = useSize();
  if (!anki || 'problem' in anki || typeof coverage !== 'number') return null;
  const synced = `${anki.source === 'gsm' ? "GSM's copy, " : ''}${age(now() - anki.syncedAt)}`;
  return (
    <Dotted>
      {`${percent(coverage)} in Anki`}
      {width >= 78 && <Text tone="muted">{synced}</Text>}
    </Dotted>
  );
}

export function KanjiTab(start: { game?: string }) {
  const backend = useBackend();
  const history = useSettled();
  const range = useRange();
  const { open } = useShell();
  const { height } = useSize();
  const gap = useGap();
  const { game, pick } = useGameFilter('Kanji of which game?', start.game);
  const [options, setOptions] = useState<Options>({
    grouping: 'frequency',
    missing: false,
    fresh: false,
    byLastSeen: false,
    charting: false,
  });
  const { grouping, missing, fresh, byLastSeen, charting } = options;
  const { report, error } = useKanji(range, game);
  const { value: dictionary } = useLoad(() => backend.kanjiDictionary(), []);
  const { value: anki, error: ankiError } = useLoad(() => backend.anki(), [history]);

  const cards = anki && 'kanji' in anki ? anki.kanji : null;
  const onCards = useMemo(() => (cards === null ? null : new Set([...cards].map(officialForm))), [cards]);
  const ranked = useMemo(() => report?.counts.toSorted((a, b) => b.lifetime - a.lifetime) ?? [], [report]);
  const newIn = fresh ? range : null;
  const { counts, groups, coverage } = useMemo(() => {
    const read = firstReadIn(ranked, newIn);
    const unmined = cards === null ? null : ankiGap(read, cards);
    const counts = options.missing && unmined ? unmined.missing : read;
    const groups = groupsOf(counts, options, dictionary);
    return { counts, groups: options.byLastSeen ? groups.map(inOrderOfLastSeen) : groups, coverage: unmined?.coverage };
  }, [ranked, newIn, cards, options, dictionary]);
  const cursor = useGridCursor(groups);
  const { selected } = cursor;

  function regroup(change: Partial<Options>): void {
    setOptions({ ...options, ...change, charting: false });
    cursor.rewind();
  }
  useTypeAhead(!report && !error, [KEYS.bindings.open, ...Object.values(MOVE_KEYS.bindings)]);
  useKeys(KEYS, {
    open: !charting && selected && (() => open(<SearchTab text={selected.kanji} game={game} />)),
    group: () => regroup({ grouping: nextOf(GROUPINGS, grouping) }),
    missing: () => regroup({ missing: !missing }),
    fresh: () => regroup({ fresh: !fresh }),
    order: () => regroup({ byLastSeen: !byLastSeen }),
    game: pick,
    chart: () => setOptions({ ...options, charting: !charting }),
  });

  if (!report) return <EmptyState>{error ?? 'Counting…'}</EmptyState>;
  const growth = report.firstSightings.length > 0 && <KanjiGrowth firstSightings={report.firstSightings} />;
  if (charting && growth) return growth;
  if (missing && (!anki || 'problem' in anki))
    return <EmptyState hint="Press x to see every kanji again.">{anki?.problem ?? ankiError ?? 'Loading…'}</EmptyState>;
  const what = `${fresh ? 'new ' : ''}kanji`;
  const allMined = missing && report.counts.length > 0 && !fresh;
  const wordRows = height >= ROOM_FOR_WORDS ? WORDS_OF_A_KANJI : 1;
  const roomy = selected && height - cursor.rows.length - wordRows - 7 >= ROOM_FOR_CHART;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Box flexDirection="column">
        <Spread>
          <Dotted>
            <Text>
              <Text tone="strong">{count(counts.length)}</Text> {what}
              {missing && ' on no card'}
            </Text>
            {!(byLastSeen && grouping === 'frequency') && `by ${grouping}`}
            {byLastSeen && 'longest unmet first'}
            {game !== null && <Text tone="accent">{titleOf(history, game)}</Text>}
          </Dotted>
          <Coverage anki={anki} coverage={coverage} />
        </Spread>
        <Legend counts={counts} />
      </Box>
      <Pane flexGrow={roomy ? 0 : 1} height={roomy ? cursor.rows.length : 0}>
        {selected ? (
          <KanjiGrid cursor={cursor} />
        ) : allMined ? (
          <EmptyState>Every kanji read here is on a card.</EmptyState>
        ) : (
          <EmptyState hint={WIDEN_HINT}>{`No ${what} in ${rangeLabel(range)}.`}</EmptyState>
        )}
      </Pane>
      {selected && (
        <Details {...{ selected, dictionary, onCards, game, wordRows }} rank={ranked.indexOf(selected.seen!) + 1} />
      )}
      {roomy && growth}
    </Box>
  );
}
