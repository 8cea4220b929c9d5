import { Box } from 'ink';
import { useState } from 'react';
import type { Entry } from '../../features/transfer/import/entry';
import { UserError } from '../../core/errors';
import type { Day } from '../../core/calendar';
import { parseTypedDate } from '../../text/typed-date';
import { durationSeconds } from '../../text/typed-duration';
import { wholeNumber } from '../../text/typed-numbers';
import { useHistory, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Paragraph } from '../widgets/Text';
import { TextField } from '../widgets/TextField';
import { EditPreview } from '../clean/EditPreview';

const KEYS = defineKeys('Logging by hand', {
  previous: bind('up', 'the field above', 'back'),
  next: bind('down tab', 'the field below'),
});

const FIELDS = [
  { name: 'title', label: 'Title', example: 'what you read' },
  { name: 'characters', label: 'Characters', example: 'such as 12000 or 1.2万' },
  { name: 'time', label: 'Time', example: 'such as 1h30m' },
  { name: 'date', label: 'Date', example: 'today' },
] as const;
const LABEL_WIDTH = 12;

type FormValues = Record<(typeof FIELDS)[number]['name'], string>;

function entryOf({ title, characters, time, date }: FormValues, today: Day): Entry {
  return {
    title,
    characters: characters.trim() ? wholeNumber(characters, 'Characters') : 0,
    seconds: time.trim() ? durationSeconds(time, 'Time') : 0,
    day: date.trim() ? parseTypedDate(date, today) : today,
  };
}

/** Asks for reading that no program saw. It stays under the preview, so that a slip can be corrected. */
export function LogForm() {
  const { today } = useHistory();
  const { open } = useShell();
  const close = useClose();
  const [typed, setTyped] = useState<FormValues>({ title: '', characters: '', time: '', date: '' });
  const [focused, setFocused] = useState(0);
  const [problem, setProblem] = useState('');
  const isLast = focused === FIELDS.length - 1;
  useView({ title: 'Log reading', modal: true });
  useKeys(KEYS, {
    previous: focused > 0 && (() => setFocused(focused - 1)),
    next: !isLast && (() => setFocused(focused + 1)),
  });

  function submit(): void {
    try {
      const entry = entryOf(typed, today);
      setProblem('');
      if (isLast) open(<EditPreview request={{ kind: 'log', ...entry }} onDone={close} />);
      else setFocused(focused + 1);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      setProblem(error.message);
    }
  }

  return (
    <Box flexDirection="column" gap={1}>
      <Box flexDirection="column">
        {FIELDS.map(({ name, label, example }, index) => (
          <TextField
            key={name}
            prompt={`${label.padEnd(LABEL_WIDTH)}${index === focused ? '›' : ' '} `}
            placeholder={example}
            value={typed[name]}
            focus={index === focused}
            onChange={(text) => setTyped({ ...typed, [name]: text })}
            onSubmit={submit}
            onCancel={close}
          />
        ))}
      </Box>
      <Paragraph tone="muted">For a paper book, say. Either the characters or the time is enough.</Paragraph>
      <Paragraph tone="bad" rows={4}>
        {problem}
      </Paragraph>
    </Box>
  );
}
