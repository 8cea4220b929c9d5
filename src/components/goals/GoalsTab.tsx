import { Box } from 'ink';
import { parseSetting } from '../../data/settings/definitions';
import type { Goal } from '../../core/goal';
import { goalStatuses, type GoalStatus } from '../../core/goals';
import { percent } from '../../text/format';
import { goalOutlook, goalProgress, goalToday } from '../../text/phrases';
import { useBackend, useHistory, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList, useScroll } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import type { Tone } from '../theme';
import { EditPreview } from '../clean/EditPreview';
import { GoalEditor, NewGoal } from './GoalEditor';
import { Prompt } from '../widgets/Prompt';
import { ProgressBar } from '../widgets/Bars';
import { EmptyState } from '../widgets/Layout';
import { Text } from '../widgets/Text';

const KEYS = defineKeys('Goals', {
  add: bind('+', 'add a goal, which GSM shows too', 'add'),
  change: bind('enter', 'change the goal', 'change'),
  remove: bind('x', 'remove the goal', 'remove'),
  characters: bind('c', 'set a daily goal in characters', 'daily characters'),
  minutes: bind('n', 'set a daily goal in minutes', 'daily minutes'),
});

/** The goals that are our settings rather than GSM's, and what each counts. */
const OWN_GOALS = { 'goal.characters': 'Characters', 'goal.minutes': 'Minutes' };
type OwnGoal = keyof typeof OWN_GOALS;
const isOwn = (id: string): id is OwnGoal => Object.hasOwn(OWN_GOALS, id);

const ROWS_PER_GOAL = 4;
const WIDEST = 110;

function toneOf({ state, outlook }: GoalStatus): Tone {
  if (state === 'met') return 'good';
  if (state === 'missed') return 'bad';
  return outlook === 'behind' || outlook === 'slightly behind' ? 'warning' : 'accent';
}

function GoalCard({ status, width }: { status: GoalStatus; width: number }) {
  const { today } = useHistory();
  const { goal, state, progress } = status;
  const fraction = goal.target > 0 ? progress / goal.target : 1;
  const scope = goal.gameName ?? goal.mediaType;
  return (
    <Box flexDirection="column" width={width} height={ROWS_PER_GOAL - 1}>
      <Box justifyContent="space-between" columnGap={2}>
        <Text>
          <Text tone="strong">{goal.name}</Text>
          {scope && <Text tone="muted">{`  ${scope}`}</Text>}
        </Text>
        <Box flexShrink={0}>
          <Text tone={status.today?.left ? undefined : 'good'}>{goalToday(status)}</Text>
        </Box>
      </Box>
      {state !== 'unsupported' && (
        <Text>
          <ProgressBar fraction={fraction} width={Math.floor(width / 3)} tone={toneOf(status)} />
          <Text tone="strong">{percent(fraction).padStart(6)}</Text>
          {`  ${goalProgress(status)}`}
        </Text>
      )}
      <Text tone="muted">{goalOutlook(status, today)}</Text>
    </Box>
  );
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
  const fitting = Math.floor(height / ROWS_PER_GOAL);
  const top = useScroll(list.index, statuses.length, fitting);
  useView({ title: 'Goals' });

  function ask(key: OwnGoal, initial = String(settings[key] || '')): void {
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
    if (isOwn(goal.id)) ask(goal.id);
    else open(<GoalEditor kind={goal.kind} before={goal} />);
  }
  function remove({ id }: Goal): void {
    if (isOwn(id)) ask(id, '0');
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
    return <EmptyState hint="Press + to add one. Goals set in GSM show here too.">No goals yet.</EmptyState>;
  const scrolls = statuses.length > fitting;
  return (
    <Box flexDirection="column" gap={1}>
      {statuses.slice(top, top + fitting).map((status, offset) => (
        <Box key={offset}>
          <Text tone="accent">{status === list.selected ? '▌ ' : '  '}</Text>
          <GoalCard status={status} width={Math.min(WIDEST, width) - 2} />
        </Box>
      ))}
      {scrolls && <Text tone="muted">{`  ${list.index + 1} of ${statuses.length}`}</Text>}
    </Box>
  );
}
