import { Box } from 'ink';
import { useState } from 'react';
import { definitionOf, SETTING_KEYS } from '../../data/settings/definitions';
import { useTools } from '../clean/use-tools';
import { useRange, useSettings, useShell, useSize } from '../hooks/contexts';
import { useList } from '../hooks/use-list';
import { useClose, useView } from '../hooks/use-view';
import { KEYMAP, keysLabel, type Binding } from '../keymap';
import { SettingsView, writtenSetting } from '../settings/SettingsView';
import { useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { TextField } from '../widgets/TextField';
import { TABS } from './tabs';
import type { KeyAction } from './use-key-action';

interface Action {
  name: string;
  /** Its key, or a setting's value. */
  note: string;
  place: string;
  /** Shown under the list, and searched too. */
  about: string;
  /** Absent where it needs something chosen on another screen. */
  run?: () => void;
}

interface ActionListProps {
  /** The bindings that worked where the list was opened. */
  offered: readonly Binding[];
  perform(action: KeyAction): void;
}

const LISTED_LAYERS = ['view', 'global', 'always'] as const;

const capitalized = (text: string): string => text[0]!.toUpperCase() + text.slice(1);
const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

/** The keymap as actions: those that work here, then those of the tabs, then those of other screens. */
function keyActions({ offered, perform }: ActionListProps): Record<'here' | 'inTabs' | 'elsewhere', Action[]> {
  const actions = { here: [] as Action[], inTabs: [] as Action[], elsewhere: [] as Action[] };
  const groups = LISTED_LAYERS.flatMap((listed) => KEYMAP.filter(({ layer }) => layer === listed));
  for (const { title, layer, bindings } of groups) {
    const tab = TABS.findIndex(({ name }) => name === title);
    for (const binding of Object.values(bindings)) {
      const here = offered.includes(binding);
      const reachable = here || tab >= 0;
      if (!reachable && layer !== 'view') continue;
      (binding.phrases ?? [binding.help]).forEach((phrase, index) => {
        const key = binding.keys[index]!;
        const note = binding.phrases ? keysLabel({ keys: [key], help: phrase }) : keysLabel(binding);
        const name = capitalized(phrase);
        actions[here ? 'here' : reachable ? 'inTabs' : 'elsewhere'].push({
          name,
          note,
          place: layer === 'view' ? title : '',
          about: layer === 'view' ? `${title}: ${phrase}.` : `${name}.`,
          run: reachable ? () => perform({ binding, key, tab: here ? undefined : tab }) : undefined,
        });
      });
    }
  }
  return actions;
}

function useActions(props: ActionListProps): Action[] {
  const { open } = useShell();
  const settings = useSettings();
  const range = useRange();
  const { here, inTabs, elsewhere } = keyActions(props);
  const tools = useTools({ span: range.unit === 'all' ? null : range, game: null }).flatMap(
    ({ group, name, about, start, schedule }): Action[] => {
      const row = { note: '', place: 'Tools', about: `${group}: ${about}.` };
      const switching = schedule && `${schedule.enabled ? 'Disable' : 'Enable'} the job: ${name}`;
      return [{ ...row, name, run: start }, ...(switching ? [{ ...row, name: switching, run: schedule.toggle }] : [])];
    },
  );
  const ofSettings = SETTING_KEYS.map((key) => ({
    name: key,
    note: writtenSetting(key, settings[key]),
    place: 'Settings',
    about: definitionOf(key).description,
    run: () => open(<SettingsView startAt={key} />),
  }));
  return [...here, ...tools, ...ofSettings, ...inTabs, ...elsewhere];
}

/** The actions that hold every word. Those that can be run come first, and of them those that have it in their name. */
function matching(actions: readonly Action[], query: string): Action[] {
  const words = folded(query).split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => folded(text).includes(word));
  const rank = ({ name, run }: Action): number =>
    !run ? 3 : folded(name).startsWith(words.join(' ').trim()) ? 0 : holdsAll(name) ? 1 : 2;
  return actions
    .filter(({ name, place, about }) => holdsAll(`${name} ${place} ${about}`))
    .sort((a, b) => rank(a) - rank(b));
}

const COLUMNS: Column<Action>[] = [
  { minWidth: 24, maxWidth: 72, cell: ({ name, run }) => (run ? name : <Text tone="muted">{name}</Text>) },
  { width: 9, cell: ({ note, run }) => <Text tone={run ? 'accent' : 'muted'}>{note}</Text> },
  { width: 13, drop: 1, cell: ({ place }) => <Text tone="muted">{place}</Text> },
];

/** Every action, tool and setting, to be found by typing. */
export function ActionList(props: ActionListProps) {
  const { say } = useShell();
  const { height } = useSize();
  const gap = useGap();
  const close = useClose();
  const [query, setQuery] = useState('');
  const rows = matching(useActions(props), query);
  const list = useList(rows, { resetOn: query });
  const { selected } = list;
  useView({ title: 'Actions and settings', modal: true });

  function run(): void {
    if (!selected) return;
    if (!selected.run) return say(`Press ${selected.note} on the screen "${selected.place}".`);
    close();
    selected.run();
  }

  return (
    <Box flexDirection="column" gap={gap}>
      <TextField
        value={query}
        onChange={setQuery}
        onSubmit={run}
        onCancel={close}
        prompt=": "
        placeholder="type to find an action or a setting"
      />
      {selected && <Table columns={COLUMNS} rows={rows} list={list} height={height - 2 - 3 * gap} />}
      <Paragraph tone="muted" rows={1 + gap}>
        {selected?.about ?? 'No action or setting has those words.'}
      </Paragraph>
    </Box>
  );
}
