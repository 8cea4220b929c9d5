import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import type { Hit } from '../../features/search/search';
import { typedTerms } from '../../features/search/rules/typed-terms';
import { dayOf } from '../../core/calendar';
import { archivedLinesIn, titleOf } from '../../core/history';
import { aroundMatch, printable, truncate } from '../../text/cells';
import { clock, count, date, NONE, plural, rangeLabel } from '../../text/format';
import { useSettled, useRange, useSettings, useShell, useSize } from '../hooks/contexts';
import { COPY_KEY, useCopyLine } from '../hooks/use-copy-line';
import { useKeys } from '../hooks/use-keys';
import { useList, type List } from '../hooks/use-list';
import { usePaging } from '../hooks/use-load';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EditPreview } from '../clean/EditPreview';
import { useGameFilter } from '../games/GamePicker';
import { LinesView } from '../reports/LinesView';
import { EmptyState, Facts, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { TextField } from '../widgets/TextField';
import { filtersOf, useSearch } from './use-search';

const KEYS = defineKeys('Search', {
  open: bind('enter', 'the lines around this one', 'open'),
  regex: bind('e ctrl+r', 'plain text or regular expression', 'regex'),
  word: bind('v', 'plain text, or a word in any of its forms', 'word'),
  loose: bind('~', 'plain text, or also in either kana, by reading and by romaji'),
  game: bind('f', 'only one game', 'game'),
  copy: COPY_KEY,
  delete: bind('x', 'delete the marked lines, or this one', 'delete'),
  pick: bind('space', 'mark the line', 'mark'),
  inRange: bind('i', 'only the date range, or all time', 'in range'),
  type: bind('/', 'type a query', 'type'),
});

const FIRST_HITS = 120;

const MODES = {
  text: { prompt: '› ', hint: 'Terms match in any order; "quotes" keep a phrase.' },
  loose: { prompt: 'loose › ', hint: 'In either kana, or by reading: neko finds ねこ, ネコ and 猫.' },
  regex: { prompt: 'regex › ', hint: "A regular expression, in JavaScript's or Python's syntax." },
  word: { prompt: 'word › ', hint: 'A word in any of its forms: 食べる also finds 食べた.' },
};
type Mode = keyof typeof MODES;

/** Text with the first of each of the matches marked. They are in the text's order. */
function marked(text: string, [match, ...others]: readonly string[]): ReactNode {
  if (match === undefined) return text;
  const at = text.indexOf(printable(match));
  if (at < 0) return marked(text, others);
  const end = at + printable(match).length;
  return (
    <>
      {text.slice(0, at)}
      <Text tone="match">{text.slice(at, end)}</Text>
      {marked(text.slice(end), others)}
    </>
  );
}

function Hits({ hits, list, picked }: { hits: Hit[]; list: List<Hit>; picked: readonly string[] }) {
  const history = useSettled();
  const { rollover } = useSettings();
  const { width } = useSize();
  const when = (time: number): string =>
    date(dayOf(time, rollover), history.today) + (width >= 100 ? ` ${clock(time)}` : '');
  const title = (game: string): string =>
    truncate(printable(titleOf(history, game)), Math.max(8, Math.floor(width / 6)));
  const columns: Column<Hit>[] = [
    {
      width: 1,
      cell: ({ id, cards }) =>
        picked.includes(id) ? <Text tone="warning">✓</Text> : cards > 0 && <Text tone="special">★</Text>,
    },
    {
      minWidth: 36,
      cell: (hit, room) => {
        const [before, match, after] = aroundMatch(hit.text, hit.match, room);
        return (
          <>
            {before}
            <Text tone="match">{match}</Text>
            {marked(after, hit.alsoMatched ?? [])}
          </>
        );
      },
    },
    { drop: 1, cell: ({ game }) => <Text tone="muted">{title(game)}</Text> },
    { align: 'right', cell: ({ time }) => <Text tone="muted">{time === null ? NONE : when(time)}</Text> },
  ];
  return <Table columns={columns} rows={hits} list={list} />;
}

export interface SearchProps {
  text?: string;
  game?: string | null;
  typing?: boolean;
}

export function SearchTab(start: SearchProps) {
  const history = useSettled();
  const range = useRange();
  const { rollover } = useSettings();
  const { open, say } = useShell();
  const { width } = useSize();
  const close = useClose();
  const copyLine = useCopyLine();
  const [text, setText] = useState(start.text ?? '');
  const [typing, setTyping] = useState(start.typing ?? false);
  const [mode, setMode] = useState<Mode>('text');
  const toggle = (other: Mode): void => setMode(mode === other ? 'text' : other);
  // "When did I ever read this?" is about all time, so the range applies only once asked for.
  const [inRange, setInRange] = useState(false);
  const { game, pick } = useGameFilter('Search which game?', start.game);
  const span = inRange && range.unit !== 'all' ? range : null;
  useView({ allTime: !inRange, onRangeChosen: (toToday) => setInRange(inRange || !toToday) });

  const { limit, more } = usePaging(FIRST_HITS, [text, mode, game, span]);
  const terms = mode === 'regex' && text !== '' ? [text] : typedTerms(text);
  const query = { terms, regex: mode === 'regex', word: mode === 'word', loose: mode === 'loose', game, span, limit };
  const filters = filtersOf(query);
  const { result, complete, error, filters: answered } = useSearch(query);
  // The last query's hits stay up while the next one runs, but are not there to act on.
  const current = answered === filters;
  const hits = result?.hits ?? [];
  const list = useList(hits, {
    keyOf: ({ id }) => id,
    resetOn: answered,
    unfinished: !complete,
    onMove: () => setTyping(false),
    onNearEnd: () => complete && hits.length >= limit && result!.total > limit && more(),
  });
  const hit = current ? list.selected : undefined;
  const [picks, setPicks] = useState({ filters, ids: [] as string[] });
  if (picks.filters !== filters) setPicks({ filters, ids: [] });
  const picked = picks.ids;
  const setPicked = (ids: string[]): void => setPicks({ filters, ids });

  function showContext({ id, time, text, match }: Hit): void {
    if (time === null) return say('This line has no usable timestamp, so nothing is known to lie around it.');
    const excerpt = aroundMatch(text, match, 2 * width)
      .join('')
      .replace(/^…/, '');
    open(<LinesView day={dayOf(time, rollover)} focus={{ id, text: excerpt }} />);
  }
  function togglePick({ id }: Hit): void {
    setPicked(picked.includes(id) ? picked.filter((other) => other !== id) : [...picked, id]);
    list.select(list.index + 1);
  }
  function remove({ id }: Hit): void {
    open(
      <EditPreview request={{ kind: 'lines', ids: picked.length > 0 ? picked : [id] }} onDone={() => setPicked([])} />,
    );
  }
  function stopTyping(): void {
    setTyping(false);
    if (text === '') close();
  }
  useKeys(KEYS, {
    type: () => setTyping(true),
    open: hit && (() => showContext(hit)),
    regex: () => toggle('regex'),
    word: () => toggle('word'),
    loose: () => toggle('loose'),
    game: pick,
    inRange: () => setInRange(!inRange),
    copy: hit && (() => copyLine(hit.id)),
    pick: hit && (() => togglePick(hit)),
    delete: hit && (() => remove(hit)),
  });

  const archived = archivedLinesIn(history.games, span, game);
  return (
    <Box flexDirection="column" flexGrow={1}>
      <TextField
        value={text}
        focus={typing}
        prompt={MODES[mode].prompt}
        placeholder={typing ? 'a word, or a single kanji' : 'press / to type'}
        onChange={setText}
        onFocus={() => setTyping(true)}
        onSubmit={() => setTyping(false)}
        onCancel={stopTyping}
      />
      <Facts>
        {result &&
          current &&
          (complete ? <Text tone="strong">{plural(result.total, 'line')}</Text> : `${count(result.total)}+ lines`)}
        {picked.length > 0 && <Text tone="warning">{picked.length} marked</Text>}
        {span ? <Text tone="accent">{rangeLabel(span)}</Text> : <Text tone="muted">all time</Text>}
        {game === null ? <Text tone="muted">all games</Text> : <Text tone="accent">{titleOf(history, game)}</Text>}
        {hits.some(({ cards }) => cards > 0) && (
          <Text>
            <Text tone="special">★</Text>
            <Text tone="muted"> has a card</Text>
          </Text>
        )}
      </Facts>
      {result?.loosened && hits.length > 0 && <Text tone="warning">No exact match; found by kana or reading.</Text>}
      {archived > 0 && <Text tone="warning">{plural(archived, 'archived line')} cannot be searched or shown.</Text>}
      <Pane marginTop={useGap()}>
        {error && current ? (
          <EmptyState>{error}</EmptyState>
        ) : text === '' ? (
          <EmptyState hint={MODES[mode].hint}>Search every line you have read.</EmptyState>
        ) : hits.length === 0 ? (
          <EmptyState>{current && complete ? 'No line matches.' : 'Searching…'}</EmptyState>
        ) : (
          <Hits hits={hits} list={list} picked={picked} />
        )}
      </Pane>
    </Box>
  );
}
