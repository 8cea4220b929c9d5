import { Box } from 'ink';
import { useState } from 'react';
import { formOf, goalFromForm, type GoalForm } from '../../features/goals/goal-form';
import { UserError } from '../../core/errors';
import type { Goal } from '../../core/goal';
import { GOAL_KINDS, isDaily, MEDIA_TYPES, unitOf } from '../../features/goals/rules/kinds';
import { dailyAmount, goalTerms } from '../../features/goals/wording';
import { useHistory, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { GamePicker } from '../games/GamePicker';
import { useGap } from '../widgets/Layout';
import { Paragraph } from '../widgets/Text';
import { TextField } from '../widgets/TextField';
import { EditPreview } from '../clean/EditPreview';
import { Picker } from '../widgets/Picker';

const KEYS = defineKeys('A goal', {
  next: bind('down tab', 'the next field'),
  previous: bind('up shift+tab', 'the field before'),
});

const LABEL_WIDTH = 11;

interface Field {
  key: keyof GoalForm;
  label: string;
  /** What an empty field means, or an example. */
  placeholder: string;
}

function fieldsFor(kind: string): Field[] {
  const name: Field = { key: 'name', label: 'Name', placeholder: 'after what it asks' };
  if (!GOAL_KINDS.some(({ metricType }) => metricType === kind)) return [name];
  const lastDay: Field = { key: 'to', label: 'Last day', placeholder: 'such as 2027-03-31, month or year' };
  if (kind === 'finish_game') {
    return [
      { key: 'game', label: 'Game', placeholder: 'Enter lists them' },
      lastDay,
      { key: 'target', label: 'Length', placeholder: "the game's own, in characters" },
      name,
    ];
  }
  const unit = unitOf(kind);
  const example = { hours: 'such as 100, 45m or 1h30m', characters: 'such as 500k or 50万' }[unit] ?? 'how many';
  return [
    { key: 'target', label: unit[0]!.toUpperCase() + unit.slice(1), placeholder: example },
    ...(isDaily(kind) ? [] : [lastDay]),
    { key: 'from', label: 'First day', placeholder: 'today' },
    { key: 'game', label: 'Only game', placeholder: 'any; Enter lists them' },
    { key: 'type', label: 'Only type', placeholder: `any; or ${MEDIA_TYPES.slice(0, 3).join(', ')}…` },
    name,
  ];
}

function attempt(make: () => Goal): { goal?: Goal; problem?: string } {
  try {
    return { goal: make() };
  } catch (error) {
    if (error instanceof UserError) return { problem: error.message };
    throw error;
  }
}

/** A form for a new goal of some kind, or for changing one. It leads to the preview. */
export function GoalEditor({ kind, game, before = null }: { kind: string; game?: string; before?: Goal | null }) {
  const history = useHistory();
  const { open } = useShell();
  const close = useClose();
  const gap = useGap();
  const fields = fieldsFor(kind);
  const [focus, setFocus] = useState(game ? 1 : 0);
  // Only what was typed is sent, so that the rest of a goal stays exactly as GSM has it.
  const [form, setForm] = useState<GoalForm>(before ? {} : { kind, game });
  const [submitted, setSubmitted] = useState(false);
  const values = { ...(before && formOf(before)), ...form };
  // A game from the list is held by its id, since two may share a title.
  values.game = history.games.get(values.game ?? '')?.title ?? values.game;
  const { goal, problem } = attempt(() => goalFromForm(form, before, history));
  const move = (step: number): void => setFocus((focus + step + fields.length) % fields.length);
  useView({ title: before ? 'Change the goal' : 'New goal', modal: true });
  useKeys(KEYS, { next: () => move(1), previous: () => move(-1) });

  function pickGame(): void {
    function take(picked: string): void {
      setForm({ ...form, game: picked });
      move(1);
    }
    open(
      <GamePicker
        title="Which game?"
        withUnread
        onChoose={take}
        onAll={kind === 'finish_game' ? undefined : () => take('')}
      />,
    );
  }
  function submit(): void {
    setSubmitted(true);
    if (!goal) return;
    const edit = before ? ({ action: 'change', goal: before.id } as const) : ({ action: 'add' } as const);
    close();
    open(<EditPreview request={{ kind: 'goal', ...edit, form }} />);
  }

  return (
    <Box flexDirection="column" gap={gap}>
      <Box flexDirection="column">
        {fields.map(({ key, label, placeholder }, index) => (
          <TextField
            key={key}
            prompt={label.padEnd(LABEL_WIDTH) + (index === focus ? '› ' : '  ')}
            value={values[key] ?? ''}
            placeholder={placeholder}
            focus={index === focus}
            onChange={(text) => setForm({ ...form, [key]: text })}
            onSubmit={key === 'game' ? pickGame : submit}
            onCancel={close}
          />
        ))}
      </Box>
      <Box flexDirection="column" gap={gap}>
        <Box flexDirection="column">
          <Paragraph tone={goal ? 'good' : submitted ? 'bad' : 'muted'} rows={3}>
            {goal ? goalTerms(goal) : problem!}
          </Paragraph>
          {goal && <Paragraph rows={2}>{dailyAmount(history, goal) ?? ''}</Paragraph>}
        </Box>
        <Paragraph tone="muted">{`↑ ↓ move between fields; Enter ${fields[focus]!.key === 'game' ? 'lists the games' : 'shows the preview'}.`}</Paragraph>
      </Box>
    </Box>
  );
}

/** Asks what kind of goal to add, and goes on to its form. */
export function NewGoal() {
  const { open } = useShell();
  function begin(kind: string): void {
    const edit = (game?: string): void => open(<GoalEditor kind={kind} game={game} />);
    if (kind === 'finish_game') open(<GamePicker title="Finish which game?" withUnread onChoose={edit} />);
    else edit();
  }
  return (
    <Picker
      title="What kind of goal?"
      rows={GOAL_KINDS}
      columns={[{ cell: ({ label }) => label }]}
      onChoose={({ metricType }) => begin(metricType)}
    />
  );
}
