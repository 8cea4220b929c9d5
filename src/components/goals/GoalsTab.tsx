import { Box } from 'ink';
import type { ReactNode } from 'react';
import { parseSetting } from '../../data/settings/definitions';
import { isOwnGoal, type Goal, type OwnGoalId } from '../../core/goal';
import { goalStatuses, type GoalStatus } from '../../core/goals';
import { dailiesLine } from '../../features/goals/wording';
import { percent } from '../../text/format';
import { goalAmount, goalProgress, goalToday } from '../../text/phrases';
import { useBackend, useHistory, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { clamp, useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import type { Tone } from '../theme';
import { EditPreview } from '../clean/EditPreview';
import { GoalDetail } from './GoalDetail';
import { GoalEditor, NewGoal } from './GoalEditor';
import { Prompt } from '../widgets/Prompt';
import { ProgressBar } from '../widgets/Bars';
import { EmptyState, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';

const KEYS = defineKeys('Goals', {
  add: bind('+', 'add a goal, which GSM shows too', 'add'),
  change: bind('enter', 'change the goal', 'change'),
  remove: bind('x', 'remove the goal', 'remove'),
  characters: bind('c', 'set a daily goal in characters', 'daily characters'),
  minutes: bind('n', 'set a daily goal in minutes', 'daily minutes'),
});

/** What each of our own goals counts. */
const OWN_GOALS: Record<OwnGoalId, string> = { 'goal.characters': 'Characters', 'goal.minutes': 'Minutes' };

function toneOf({ state, outlook }: GoalStatus): Tone {
  if (state === 'met') return 'good';
  if (state === 'missed') return 'bad';
  return outlook === 'behind' || outlook === 'slightly behind' ? 'warning' : 'accent';
}

const fractionOf = ({ goal, progress }: GoalStatus): number => (goal.target > 0 ? progress / goal.target : 1);

function columnsFor(width: number): Column<GoalStatus>[] {
  const barWidth = clamp(Math.floor(width / 4) - 6, 6, 30);
  const followed = (cell: (status: GoalStatus) => ReactNode) => (status: GoalStatus) =>
    status.state !== 'unsupported' && cell(status);
  return [
    { title: 'Goal', minWidth: width < 70 ? 12 : 22, maxWidth: 40, cell: ({ goal }) => goal.name },
    {
      width: barWidth,
      drop: 1,
      cell: followed((status) => <ProgressBar fraction={fractionOf(status)} width={barWidth} tone={toneOf(status)} />),
    },
    { align: 'right', cell: followed((status) => percent(fractionOf(status))) },
    { title: 'Progress', drop: 3, cell: followed(goalProgress) },
    {
      title: 'Today',
      cell: (status) =>
        status.today ? (
          <Text tone={status.today.left ? undefined : 'good'}>{goalToday(status)!.replace(/ today$/, '')}</Text>
        ) : (
          <Text tone="muted">{status.state === 'unsupported' ? 'not followed' : status.state}</Text>
        ),
    },
    {
      title: 'Tomorrow',
      align: 'right',
      drop: 2,
      cell: ({ tomorrow, unit }) => tomorrow !== null && goalAmount(tomorrow, unit),
    },
  ];
}

export function GoalsTab() {
  const backend = useBackend();
  const history = useHistory();
  const settings = useSettings();
  const { open, track } = useShell();
  const { width, height } = useSize();
  const ended = ({ goal, daily }: GoalStatus): number =>
    Number(!daily && goal.end !== null && goal.end < history.today);
  const statuses = goalStatuses(history).toSorted((a, b) => ended(a) - ended(b));
  const list = useList(statuses);
  const gap = useGap();
  useView({ title: 'Goals' });

  function ask(key: OwnGoalId, initial = String(settings[key] || '')): void {
    const accept = (text: string): void => track(backend.configure({ [key]: parseSetting(key, text, 'The goal') }));
    open(
      <Prompt
        title="Daily goal"
        hint={`${OWN_GOALS[key]} a day; 0 removes the goal.`}
        initial={initial}
        onAccept={accept}
      />,
    );
  }
  function change(goal: Goal): void {
    if (isOwnGoal(goal.id)) ask(goal.id);
    else open(<GoalEditor kind={goal.kind} before={goal} />);
  }
  function remove({ id }: Goal): void {
    if (isOwnGoal(id)) ask(id, '0');
    else open(<EditPreview request={{ kind: 'goal', action: 'remove', goal: id }} />);
  }
  const selected = list.selected?.goal;
  useKeys(KEYS, {
    add: () => open(<NewGoal />),
    change: selected && (() => change(selected)),
    remove: selected && (() => remove(selected)),
    characters: () => ask('goal.characters'),
    minutes: () => ask('goal.minutes'),
  });

  if (statuses.length === 0)
    return (
      <EmptyState hint="Press c or n for characters or minutes a day, or + for any other. Goals set in GSM show here too.">
        No goals yet.
      </EmptyState>
    );
  // A low screen has no room for a chart, and gives the list what the chosen goal's words leave.
  const tableHeight = gap ? Math.max(5, Math.floor(height * 0.3)) : Math.max(3, height - 5);
  const dailies = dailiesLine(history);
  return (
    <Box flexDirection="column" height={height} gap={gap}>
      <Box flexDirection="column" flexShrink={0}>
        <Table columns={columnsFor(width)} rows={statuses} list={list} height={tableHeight} />
        {dailies && <Text tone="muted">{`  ${dailies}`}</Text>}
      </Box>
      <Pane>
        <GoalDetail status={list.selected!} />
      </Pane>
    </Box>
  );
}
