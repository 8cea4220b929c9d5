import { Box } from 'ink';
import { useState } from 'react';
import { deckTitle, type Deck } from '../../data/store/links';
import type { DeckPage } from '../../features/jiten/client';
import { JITEN_CREDIT } from '../../features/jiten/wording';
import { forecast } from '../../core/forecast';
import type { Game, History } from '../../core/history';
import { count, dotted, NONE, plural } from '../../text/format';
import { daysNeeded, difficulty, habitLine, timeRange } from '../../text/phrases';
import { deckAsTitle } from '../../features/backlog/backlog';
import { useAddToBacklog } from '../backlog/use-backlog';
import { useBackend, useHistory, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Spread } from '../widgets/Layout';
import { SpeedByDifficulty } from '../widgets/SpeedCharts';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { TextField } from '../widgets/TextField';
import { CoverageView } from './CoverageView';

const KEYS = defineKeys('Jiten', {
  choose: bind('enter', 'link the game to this title', 'link'),
  keep: bind('+', 'keep this title in the backlog', 'to backlog'),
  coverage: bind('c', 'how much of its text you know, from its words on Jiten', 'coverage'),
  type: bind('/', 'type a title', 'type'),
});

/** The field, the habit, the deck's details, the credit and the blank rows between them. */
const ROWS_AROUND_LIST = 6;

function deckColumns(history: History): Column<Deck>[] {
  return [
    { title: 'Title', minWidth: 18, maxWidth: 70, cell: deckTitle },
    { title: 'Type', drop: 3, cell: ({ type }) => <Text tone="muted">{type ?? NONE}</Text> },
    {
      title: 'Length',
      align: 'right',
      drop: 1,
      cell: ({ characters }) => (characters === null ? NONE : count(characters)),
    },
    { title: 'Difficulty', drop: 2, cell: (deck) => difficulty(deck.difficulty) },
    {
      title: 'Time',
      align: 'right',
      cell: (deck) => <Text tone="accent">{timeRange(forecast(history, deck).time)}</Text>,
    },
    {
      title: 'Takes',
      align: 'right',
      cell: (deck) => daysNeeded(forecast(history, deck)),
    },
  ];
}

function DeckDetails({ deck }: { deck: Deck }) {
  return (
    <Box flexDirection="column" marginTop={1}>
      <Text tone="muted">
        {dotted(deck.english ?? deck.romaji, deck.type, deck.releaseDate?.slice(0, 4), deck.genres.join(', '))}
      </Text>
      <Text tone="muted">{JITEN_CREDIT}</Text>
    </Box>
  );
}

/** Jiten's titles for a search, a page at a time. The pages fetched so far stay if the next one fails. */
function useDecks() {
  const backend = useBackend();
  const [request, setRequest] = useState<{ title: string; earlier?: DeckPage } | null>(null);
  const { value, error, loading } = useLoad(
    request && (() => backend.searchJiten(request.title, request.earlier?.next ?? 0)),
    [request],
  );
  const earlier = request?.earlier;
  const page = value && !loading ? { ...value, decks: [...(earlier?.decks ?? []), ...value.decks] } : earlier;
  return {
    title: request?.title,
    page,
    loading,
    error: loading ? undefined : error,
    search: (title: string) => setRequest({ title }),
    more: () => request && page?.next && !loading && setRequest({ ...request, earlier: page }),
  };
}

/** Looks a title up on Jiten: to plan, or to link a game when given one. */
export function JitenSearch({ game }: { game?: Game }) {
  const backend = useBackend();
  const history = useHistory();
  const { open, say, track } = useShell();
  const { height } = useSize();
  const close = useClose();
  const addToBacklog = useAddToBacklog();
  const [text, setText] = useState(game?.title ?? '');
  const [typing, setTyping] = useState(true);
  const { title, page, loading, error, search, more } = useDecks();
  const decks = page?.decks ?? [];
  const list = useList(decks, {
    resetOn: title,
    nearEnd: 1,
    onNearEnd: more,
    onMove: () => decks.length > 0 && setTyping(false),
  });
  const deck = list.selected;
  useView({ title: game ? `Link ${game.title}` : 'How long would it take?' });

  function submit(): void {
    if (text.trim() === '') return;
    search(text.trim());
    setTyping(false);
  }
  async function link({ id }: Game, chosen: Deck): Promise<void> {
    await backend.link(id, chosen);
    close();
    say(`Linked to ${deckTitle(chosen)}.`, 'good');
  }
  useKeys(KEYS, {
    choose: game && deck && (() => track(link(game, deck))),
    keep: deck && (() => addToBacklog(deckAsTitle(deck))),
    coverage: deck && (() => open(<CoverageView deckId={deck.id} title={deckTitle(deck)} />)),
    type: () => setTyping(true),
  });

  return (
    <>
      <TextField
        value={text}
        focus={typing}
        placeholder="a title; Enter sends it to Jiten"
        onChange={setText}
        onSubmit={submit}
        onCancel={() => (title ? setTyping(false) : close())}
      />
      <Spread>
        <Text tone="muted">{habitLine(history)}</Text>
        {page && <Text tone="muted">{loading ? 'fetching more…' : plural(page.total, 'title')}</Text>}
      </Spread>
      <Box height={1}>{page && <Text tone="bad">{error}</Text>}</Box>
      {!title && <SpeedByDifficulty />}
      {title && !deck && <EmptyState>{error ?? (loading ? 'Asking Jiten…' : 'Jiten has no such title.')}</EmptyState>}
      {deck && <Table columns={deckColumns(history)} rows={decks} list={list} height={height - ROWS_AROUND_LIST} />}
      {deck && <DeckDetails deck={deck} />}
    </>
  );
}
