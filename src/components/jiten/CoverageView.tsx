import { Box } from 'ink';
import { useState } from 'react';
import type { DeckCoverage } from '../../features/jiten/vocabularies';
import { JITEN_CREDIT, NO_NEW_WORDS } from '../../features/jiten/wording';
import { senses, shownReading } from '../../features/words/wording';
import { age, count, percent, plural } from '../../text/format';
import { useBackend, useSettled, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import type { Tone } from '../theme';
import { ProgressBar } from '../widgets/Bars';
import { EmptyState, Facts, Labelled, Pane, Section, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';

const KEYS = defineKeys('Could I read it?', { refresh: bind('R', 'fetch its words from Jiten again', 'fetch again') });

const LISTED_WORDS = 1000;
const LABEL_WIDTH = 7;
const FETCH_HINT = 'A long title takes a minute. It goes on if you leave, and its words are then kept.';

const COLUMNS: Column<DeckCoverage['words'][number]>[] = [
  { title: 'Word', width: 12, cell: ({ word }) => word },
  { title: 'Reading', width: 14, drop: 1, cell: shownReading },
  { title: 'Times', width: 6, align: 'right', cell: ({ occurrences }) => count(occurrences) },
  { title: 'Meanings', minWidth: 12, cell: ({ meanings }, room) => senses(meanings, room) },
];

/** The coverage of those of the decks whose words are kept. It asks Jiten nothing. */
export function useCoverages(deckIds: (number | null)[]): ReadonlyMap<number | null, DeckCoverage> {
  const backend = useBackend();
  return useLoad(() => backend.coverages(deckIds, 0), [useSettled(), deckIds.join()]).value ?? new Map();
}

function Share({ label, fraction, tone, note }: { label: string; fraction: number | null; tone: Tone; note: string }) {
  const { width } = useSize();
  return (
    <Labelled label={label} width={LABEL_WIDTH}>
      <Facts separator="  ">
        <ProgressBar fraction={fraction ?? 0} width={Math.min(60, Math.floor(width * 0.4))} tone={tone} />
        <Text tone="strong">{percent(fraction).padStart(4)}</Text>
        <Text tone="muted">{note}</Text>
      </Facts>
    </Labelled>
  );
}

/** How much of a title's text the reader knows and has met, and the words that would be new. */
export function CoverageView({ deckId, title }: { deckId: number; title: string }) {
  const backend = useBackend();
  const { now, say, track } = useShell();
  const gap = useGap();
  const [attempts, setAttempts] = useState(0);
  const kept = async (): Promise<DeckCoverage | undefined> =>
    (await backend.coverages([deckId], LISTED_WORDS)).get(deckId);
  async function load(): Promise<DeckCoverage | undefined> {
    await backend.fetchVocabulary(deckId, false);
    return (await kept()) ?? backend.runJob('word_index').then(kept);
  }
  const { value: coverage, error, loading } = useLoad(load, [useSettled(), attempts]);
  const list = useList(coverage?.words ?? []);
  useView({ title: `Could I read ${title}?` });
  const refresh = (): void => track(backend.fetchVocabulary(deckId, true).then(() => say('Fetched again.', 'good')));
  useKeys(KEYS, { refresh: coverage ? refresh : !loading && (() => setAttempts(attempts + 1)) });

  if (!coverage && loading) return <EmptyState hint={FETCH_HINT}>Fetching its words, and counting yours…</EmptyState>;
  if (!coverage)
    return <EmptyState hint="Press R to try again.">{error ?? 'Your words are still being counted.'}</EmptyState>;
  const { known, met, knowsAny, newWords, words, fetchedAt } = coverage;
  const knownNote = knowsAny ? 'on a card, or marked known' : 'Q on the Words tab marks some';
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Box flexDirection="column" flexShrink={0}>
        <Share label="Known" fraction={knowsAny ? known : null} tone="good" note={knownNote} />
        <Share label="Met" fraction={met} tone="accent" note="read at least once" />
      </Box>
      <Section title={plural(newWords, 'new word')} note="the most frequent first" flexGrow={1}>
        <Pane>
          {newWords > 0 ? (
            <Table columns={COLUMNS} rows={words} list={list} />
          ) : (
            <EmptyState>{NO_NEW_WORDS}</EmptyState>
          )}
        </Pane>
      </Section>
      <Facts>
        <Text tone="muted">{JITEN_CREDIT}</Text>
        <Text tone="muted">fetched {age(now() - fetchedAt)}</Text>
      </Facts>
    </Box>
  );
}
