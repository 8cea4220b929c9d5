import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import type { Day } from '../../core/calendar';
import type { BacklogPlan, BacklogTerms, PlannedTitle } from '../../features/backlog/rules/plan';
import { parseDailyTime, parseDeadline } from '../../features/backlog/rules/terms';
import { plannedTime, planSentences } from '../../features/backlog/wording';
import type { DeckCoverage } from '../../features/jiten/vocabularies';
import { knownCell, metCell } from '../../features/jiten/wording';
import { wrap } from '../../text/cells';
import { count, date, NONE } from '../../text/format';
import { difficulty } from '../../text/phrases';
import { GameView } from '../games/GameView';
import { useBackend, useSettled, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { CoverageView, useCoverages } from '../jiten/CoverageView';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Pane, Section, useGap } from '../widgets/Layout';
import { Prompt } from '../widgets/Prompt';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { useBacklog } from './use-backlog';

const KEYS = defineKeys('Backlog', {
  open: bind('enter', 'open the game'),
  coverage: bind('c', 'how much of its text you know, from its words on Jiten', 'coverage'),
  daily: bind('T', 'try another daily time', 'time'),
  deadline: bind('D', 'give a deadline, to see what fits', 'deadline'),
  remove: bind('x', 'take it out of the backlog', 'remove'),
  sooner: bind('K', 'read it sooner', 'sooner'),
  afterwards: bind('J', 'read it later', 'later'),
});

const DAILY_HINT = 'Such as 1h30m or 45m. Leave it empty for your recent daily time.';
const DEADLINE_HINT = 'A date such as 2027-01-06, or a month such as 2027-03. Leave it empty for none.';

const finishCell = ({ finish, fits }: PlannedTitle, today: Day): ReactNode =>
  finish === null ? (
    <Text tone="muted">{NONE}</Text>
  ) : (
    <Text
      tone={fits === null ? undefined : fits ? 'good' : 'muted'}
    >{`${fits ? '✓ ' : ''}${date(finish, today)}`}</Text>
  );

function backlogColumns(
  { titles }: BacklogPlan,
  coverages: ReadonlyMap<number | null, DeckCoverage>,
  today: Day,
): Column<PlannedTitle>[] {
  const shares: Column<PlannedTitle>[] = [
    { title: 'Known', align: 'right', drop: 1, cell: ({ deckId }) => knownCell(coverages.get(deckId)) },
    { title: 'Met', align: 'right', drop: 2, cell: ({ deckId }) => metCell(coverages.get(deckId)) },
  ];
  return [
    { title: '#', align: 'right', drop: 5, cell: (title) => <Text tone="muted">{titles.indexOf(title) + 1}</Text> },
    { title: 'Title', minWidth: 16, maxWidth: 70, cell: ({ title }) => title },
    {
      title: 'To read',
      align: 'right',
      drop: 3,
      cell: ({ charactersLeft }) => (charactersLeft ? count(charactersLeft) : NONE),
    },
    { title: 'Difficulty', drop: 4, cell: (title) => <Text tone="muted">{difficulty(title.difficulty)}</Text> },
    ...(titles.some(({ deckId }) => deckId !== null) ? shares : []),
    {
      title: 'Time',
      align: 'right',
      cell: (title) => <Text tone={title.left?.seconds ? 'accent' : 'muted'}>{plannedTime(title)}</Text>,
    },
    { title: 'Finish', align: 'right', cell: (title) => finishCell(title, today) },
  ];
}

/** Each title as a bar on one calendar, with the deadline drawn across them. Absent if they do not all fit. */
function Schedule({ plan: { titles, finish: end, deadline }, today }: { plan: BacklogPlan; today: Day }) {
  const { width, height } = useSize();
  const dated = titles.filter(({ finish }) => finish !== null);
  if (end === null || dated.length < 2 || dated.length >= height) return null;
  const last = Math.max(end, deadline ?? end);
  function bar(title: PlannedTitle, room: number): ReactNode {
    const columnOf = (day: Day): number => Math.round(((day - today) / (last - today)) * (room - 1));
    const to = columnOf(title.finish!);
    const from = Math.min(to, columnOf(dated[dated.indexOf(title) - 1]?.finish ?? today));
    const cells = (' '.repeat(from) + '━'.repeat(to - from + 1)).padEnd(room);
    if (deadline === null) return <Text tone="bar">{cells}</Text>;
    const line = columnOf(deadline);
    return [
      <Text key="before" tone="bar">
        {cells.slice(0, line)}
      </Text>,
      <Text key="deadline" tone="warning">
        │
      </Text>,
      <Text key="after" tone="muted">
        {cells.slice(line + 1)}
      </Text>,
    ];
  }
  const columns: Column<PlannedTitle>[] = [
    { width: Math.min(32, Math.floor(width / 4)), cell: ({ title }) => title },
    { minWidth: 10, cell: (title, room) => room > 0 && bar(title, room) },
  ];
  return (
    <Section
      title={`From today to ${date(last, today)}`}
      note={deadline !== null && <Text tone="warning">│ {date(deadline, today)}</Text>}
    >
      <Table columns={columns} rows={dated} />
    </Section>
  );
}

/** The titles that the reader means to read, in order, with the date on which each would be finished. */
export function BacklogView() {
  const backend = useBackend();
  const { open, say, track } = useShell();
  const { today } = useSettled();
  const { width, height } = useSize();
  const gap = useGap();
  const [terms, setTerms] = useState<BacklogTerms>({});
  const { plan, error } = useBacklog(terms);
  const list = useList(plan?.titles ?? [], { keyOf: ({ id }) => id });
  const { selected } = list;
  const coverages = useCoverages(plan?.titles.map(({ deckId }) => deckId) ?? []);
  useView({ title: 'Backlog' });

  function ask(title: string, hint: string, term: keyof BacklogTerms, parse: (text: string) => number): void {
    const accept = (text: string): void => setTerms({ ...terms, [term]: text.trim() === '' ? null : parse(text) });
    open(<Prompt title={title} hint={hint} allowEmpty onAccept={accept} />);
  }
  const remove = ({ id, title }: PlannedTitle): void =>
    track(backend.removeFromBacklog(id).then(() => say(`Removed ${title} from the backlog.`, 'good')));
  useKeys(
    KEYS,
    !selected
      ? {}
      : {
          open: selected.game !== null && (() => open(<GameView id={selected.game!} />)),
          coverage:
            selected.deckId !== null && (() => open(<CoverageView deckId={selected.deckId!} title={selected.title} />)),
          daily: () => ask('Daily time', DAILY_HINT, 'secondsPerDay', (text) => parseDailyTime(text, 'The time')),
          deadline: () => ask('Deadline', DEADLINE_HINT, 'deadline', (text) => parseDeadline(text, 'The date', today)),
          sooner: () => track(backend.moveInBacklog(selected.id, -1)),
          afterwards: () => track(backend.moveInBacklog(selected.id, 1)),
          remove: () => remove(selected),
        },
  );

  if (!plan) return <EmptyState>{error ?? 'Loading…'}</EmptyState>;
  if (!selected)
    return (
      <EmptyState hint="Press + on a game, or on a title that you look up with p.">The backlog is empty.</EmptyState>
    );
  const sentences = planSentences(plan, today)
    .flatMap((sentence) => wrap(sentence, width - 2))
    .slice(0, height >> 1);
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Table
        columns={backlogColumns(plan, coverages, today)}
        rows={plan.titles}
        list={list}
        height={height - sentences.length - 2 * gap}
      />
      <Box flexDirection="column" flexShrink={0} marginLeft={2}>
        {sentences.map((sentence, index) => (
          <Text key={index}>{sentence}</Text>
        ))}
      </Box>
      <Pane marginLeft={2}>
        <Schedule plan={plan} today={today} />
      </Pane>
    </Box>
  );
}
