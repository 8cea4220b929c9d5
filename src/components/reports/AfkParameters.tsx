import { Box } from 'ink';
import { AFK_KEYS, conflictIn, parseSetting, SETTINGS } from '../../data/settings/definitions';
import type { SettingChanges } from '../../data/settings/file';
import { UsageError } from '../../core/errors';
import { useBackend, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { Prompt } from '../widgets/Prompt';

const KEYS = defineKeys('AFK parameters', {
  edit: bind('enter', 'change it', 'change'),
  reset: bind('x', 'reset it', 'reset'),
  resetAll: bind('X', 'reset them all', 'reset all'),
});

const written = (value: number | boolean): string =>
  typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value);

export function AfkParameters() {
  const backend = useBackend();
  const settings = useSettings();
  const { open, track } = useShell();
  const { height } = useSize();
  const list = useList(AFK_KEYS);
  const selected = list.selected!;
  const { description, expects } = SETTINGS[selected];
  useView({ title: 'AFK parameters', modal: true });

  const save = (changes: SettingChanges): void => track(backend.configure(changes));
  function accept(text: string): void {
    const changes = { [selected]: parseSetting(selected, text) };
    const conflict = conflictIn({ ...settings, ...changes });
    if (conflict) throw new UsageError(`${conflict}.`);
    save(changes);
  }
  function edit(): void {
    const current = settings[selected];
    if (typeof current === 'boolean') save({ [selected]: !current });
    else
      open(
        <Prompt
          title={selected}
          hint={`${description} It is ${current} now, and must be ${expects}.`}
          onAccept={accept}
        />,
      );
  }
  useKeys(KEYS, {
    edit,
    reset: () => save({ [selected]: undefined }),
    resetAll: () => save(Object.fromEntries(AFK_KEYS.map((key) => [key, undefined]))),
  });

  const columns: Column<typeof selected>[] = [
    { title: 'Parameter', cell: (key) => key.slice('afk.'.length) },
    {
      title: 'Value',
      align: 'right',
      cell: (key) =>
        settings[key] === SETTINGS[key].initial ? (
          written(settings[key])
        ) : (
          <Text tone="accent">{written(settings[key])}</Text>
        ),
    },
    { title: 'Default', align: 'right', cell: (key) => <Text tone="muted">{written(SETTINGS[key].initial)}</Text> },
    { minWidth: 36, drop: 1, cell: (key) => <Text tone="muted">{SETTINGS[key].description}</Text> },
  ];
  return (
    <Box flexDirection="column" gap={1}>
      <Table columns={columns} rows={AFK_KEYS} list={list} height={height - 3} />
      <Paragraph rows={2}>{description}</Paragraph>
    </Box>
  );
}
