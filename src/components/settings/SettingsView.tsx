import { Box } from 'ink';
import { useState } from 'react';
import {
  conflictIn,
  definitionOf,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
} from '../../data/settings/definitions';
import { typedSetting } from '../../data/settings/typed-setting';
import { UsageError } from '../../core/errors';
import { useBackend, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { useGap } from '../widgets/Layout';
import { Prompt } from '../widgets/Prompt';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';

export const SETTINGS_KEY = ',';

const KEYS = defineKeys('Settings', {
  change: bind('enter space', 'switch it, take its next choice, or type a value', 'change'),
  previous: bind('left h', 'the choice before'),
  next: bind('right l', 'the next choice'),
  reset: bind('x', 'back to its default', 'reset'),
});

type Value = Settings[SettingKey];

/** A value as the screen writes it. */
export function writtenSetting(key: SettingKey, value: Value): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (value === '') return 'not set';
  return definitionOf(key).secret ? '(hidden)' : String(value);
}

function choicesOf(key: SettingKey): readonly Value[] | undefined {
  const { initial, choices } = definitionOf(key);
  return typeof initial === 'boolean' ? [true, false] : choices;
}

/** The settings with the changes that are still on their way, which can take a scan of all history. */
function useChangedSettings(): [Settings, (key: SettingKey, value: Value) => void] {
  const backend = useBackend();
  const { track } = useShell();
  const [waiting, setWaiting] = useState<readonly [SettingKey, Value][]>([]);
  function change(key: SettingKey, value: Value): void {
    const entry: [SettingKey, Value] = [key, value];
    setWaiting((others) => [...others, entry]);
    // A value back at its default is removed from the file, and so follows a later default.
    const saving = backend.configure({ [key]: value === definitionOf(key).initial ? undefined : value });
    track(saving.finally(() => setWaiting((all) => all.filter((other) => other !== entry))));
  }
  return [{ ...useSettings(), ...Object.fromEntries(waiting) }, change];
}

function launchNote(key: SettingKey): string {
  return key === 'db' ? 'This run keeps the database given at launch.' : 'Given at launch, for this run.';
}

/** Every setting with its meaning. A change is in force, and saved, at once. */
export function SettingsView({ startAt }: { startAt?: SettingKey }) {
  const { open, givenAtLaunch } = useShell();
  const { width, height } = useSize();
  const gap = useGap();
  const [settings, change] = useChangedSettings();
  const list = useList(SETTING_KEYS, { startAt: startAt && SETTING_KEYS.indexOf(startAt) });
  const key = list.selected!;
  const { description, expects, initial, secret } = definitionOf(key);
  const choices = choicesOf(key);
  useView({ title: 'Settings' });

  const step = (direction: 1 | -1): void =>
    change(key, choices!.at((choices!.indexOf(settings[key]) + direction) % choices!.length)!);
  function accept(text: string): void {
    const value = typedSetting(key, text);
    const conflict = conflictIn({ ...settings, [key]: value });
    if (conflict) throw new UsageError(`${conflict}.`);
    change(key, value);
  }
  const allowed = expects === 'text' ? '' : `${expects[0]!.toUpperCase()}${expects.slice(1)}.`;
  const isText = typeof initial === 'string';
  const prompt = (
    <Prompt
      title={key}
      hint={`${description} ${allowed}${isText ? '' : ` It is ${settings[key]} now.`}`}
      initial={isText && !secret ? String(settings[key]) : ''}
      allowEmpty={isText && !secret}
      secret={secret}
      onAccept={accept}
    />
  );
  useKeys(KEYS, {
    change: () => (choices ? step(1) : open(prompt)),
    previous: choices && (() => step(-1)),
    next: choices && (() => step(1)),
    reset: settings[key] !== initial && (() => change(key, initial)),
  });

  const withMeanings = width >= 70;
  const columns: Column<SettingKey>[] = [
    { cell: (row) => row },
    {
      ...(withMeanings ? { width: width >= 120 ? 24 : 11 } : { minWidth: 8 }),
      cell: (row) => (
        <Text
          tone={settings[row] !== definitionOf(row).initial ? 'accent' : settings[row] === '' ? 'muted' : undefined}
        >
          {writtenSetting(row, settings[row])}
        </Text>
      ),
    },
  ];
  if (withMeanings)
    columns.push({ minWidth: 20, cell: (row) => <Text tone="muted">{definitionOf(row).description}</Text> });
  const facts = [
    givenAtLaunch.includes(key) && launchNote(key),
    typeof initial !== 'boolean' && allowed,
    initial !== '' && `Default: ${writtenSetting(key, initial)}.`,
  ];
  const noteRows = width >= 120 ? 2 : 3;
  return (
    <Box flexDirection="column" gap={gap}>
      <Table columns={columns} rows={SETTING_KEYS} list={list} height={height - noteRows - gap} />
      <Paragraph tone={withMeanings ? undefined : 'muted'} rows={noteRows}>
        {[description, ...facts].filter(Boolean).join(' ')}
      </Paragraph>
    </Box>
  );
}
