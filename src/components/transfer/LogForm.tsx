import { Box } from 'ink';
import { useState } from 'react';
import type { StoredEntry } from '../../features/transfer/entries';
import type { Entry } from '../../features/transfer/import/entry';
import { UserError } from '../../core/errors';
import { isoDate, type Day } from '../../core/calendar';
import { parseTypedDate } from '../../text/typed-date';
import { durationSeconds, durationText } from '../../text/typed-duration';
import { wholeNumber } from '../../text/typed-numbers';
import type { EditRequest } from '../../worker/editor';
import { useHistory, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Paragraph } from '../widgets/Text';
import { TextField } from '../widgets/TextField';
import { EditPreview } from '../clean/EditPreview';

const KEYS = defineKeys('Logging or changing an entry', {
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

const BLANK: FormValues = { title: '', characters: '', time: '', date: '' };

const valuesOf = ({ title, characters, seconds, day }: Entry): FormValues => ({
  title,
  characters: characters > 0 ? String(Math.round(characters)) : '',
  time: durationText(seconds),
  date: isoDate(day),
});

function entryOf({ title, characters, time, date }: FormValues, today: Day): Entry {
  return {
    title,
    characters: characters.trim() ? wholeNumber(characters, 'Characters') : 0,
    seconds: time.trim() ? durationSeconds(time, 'Time') : 0,
    day: date.trim() ? parseTypedDate(date, today) : today,
  };
}

function requestFor(typed: FormValues, today: Day, changing?: StoredEntry): EditRequest {
  const entry = entryOf(typed, today);
  if (!changing) return { kind: 'log', ...entry };
  // The form shows whole seconds, and a time that was left alone keeps its fraction.
  const seconds = typed.time === durationText(changing.seconds) ? changing.seconds : entry.seconds;
  return { kind: 'changeEntry', ...entry, seconds, id: changing.id };
}

/** Asks for reading that no program saw, or corrects an entry. It stays under the preview, so that a slip can be put right. */
export function LogForm({ changing }: { changing?: StoredEntry }) {
  const { today } = useHistory();
  const { open } = useShell();
  const close = useClose();
  const [typed, setTyped] = useState(changing ? valuesOf(changing) : BLANK);
  const [focused, setFocused] = useState(0);
  const [problem, setProblem] = useState('');
  const isLast = focused === FIELDS.length - 1;
  useView({ title: changing ? 'Change an entry' : 'Log reading', modal: true });
  useKeys(KEYS, {
    previous: focused > 0 && (() => setFocused(focused - 1)),
    next: !isLast && (() => setFocused(focused + 1)),
  });

  function submit(): void {
    try {
      const request = requestFor(typed, today, changing);
      setProblem('');
      if (isLast) open(<EditPreview request={request} onDone={close} />);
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
      <Paragraph tone="muted">
        {changing
          ? 'Enter on the last field shows what would change.'
          : 'For a paper book, say. Either the characters or the time is enough.'}
      </Paragraph>
      <Paragraph tone="bad" rows={4}>
        {problem}
      </Paragraph>
    </Box>
  );
}
