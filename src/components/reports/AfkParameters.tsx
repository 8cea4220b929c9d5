import { Box } from 'ink';
import { useState } from 'react';
import { DEFAULT_PARAMETERS } from '../../afk/parameters';
import type { StrategyName } from '../../afk/strategies';
import { afkParameters, conflictIn, parseSetting, SETTINGS, type Settings } from '../../data/settings/definitions';
import { UsageError } from '../../core/errors';
import type { Range } from '../../core/range';
import { parametersOf, type WordedParameter } from '../../features/reports/afk-wording';
import type { StrategyFigures } from '../../features/reports/rules/afk-comparison';
import { duration, rangeLabel, share, speed } from '../../text/format';
import { useBackend, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { clamp, useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Facts } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { Prompt } from '../widgets/Prompt';
import { GapChart, useGapSpread } from './GapChart';

const KEYS = defineKeys('AFK parameters', {
  save: bind('enter', 'save the changes; Esc drops them', 'save'),
  less: bind('left h', 'lower it', 'less'),
  more: bind('right l', 'raise it', 'more'),
  edit: bind('e', 'type a value', 'type'),
  reset: bind('x', 'reset it', 'reset'),
  resetAll: bind('X', "reset all of the strategy's", 'reset all'),
});

const keyOf = ({ parameter }: WordedParameter) => `afk.${parameter}` as const;

const written = (value: number | boolean, unit = ''): string =>
  typeof value === 'boolean' ? (value ? 'on' : 'off') : `${value}${unit}`;

/** The next multiple of `step`, up or down. */
function stepped(value: number, step: number, direction: 1 | -1): number {
  const steps = Number((value / step).toFixed(6));
  return Number((((direction > 0 ? Math.floor(steps) : Math.ceil(steps)) + direction) * step).toFixed(3));
}

function Outcome({ tried, saved, stale }: { tried?: StrategyFigures; saved?: StrategyFigures; stale: boolean }) {
  if (!tried) return <Text tone="muted">…</Text>;
  const [now, was] = [tried, saved ?? tried].map(({ charactersPerHour }) => speed(charactersPerHour));
  return (
    <Facts>
      <Text>
        <Text tone={stale ? 'muted' : 'strong'}>{now}</Text>
        {was !== now && <Text tone="muted">{` (was ${was})`}</Text>}
      </Text>
      {`${duration(tried.seconds)} of reading`}
      {tried.afkShare !== null && `${share(tried.afkShare)} of gaps AFK`}
    </Facts>
  );
}

/** One strategy's parameters. They are tried on a range as they change, and touch no other figure until saved. */
export function AfkParameters({ name, range }: { name: StrategyName; range: Range }) {
  const backend = useBackend();
  const saved = useSettings();
  const { open, track } = useShell();
  const { width, height } = useSize();
  const close = useClose();
  const rows = parametersOf(name);
  const list = useList(rows);
  const selected = list.selected!;
  const [changes, setChanges] = useState<Partial<Settings>>({});
  const [refusal, setRefusal] = useState<{ row: number; text: string } | null>(null);
  const tried = { ...saved, ...changes };
  const spread = useGapSpread(name, range, afkParameters(tried));
  const before = useLoad(() => backend.strategyFigures(name, range), [name, range]);
  const key = keyOf(selected);
  const value = tried[key];
  useView({ title: `${name} · ${rangeLabel(range)}`, modal: true });

  /** Makes the changes, or says why not. */
  function attempt(wanted: Partial<Settings>): string | null {
    const { accepts, expects } = SETTINGS[key];
    if (!accepts(wanted[key])) return `It must be ${expects}.`;
    if (conflictIn({ ...tried, ...wanted })) return 'The earliest cut cannot come after the latest, in any strategy.';
    setChanges({ ...changes, ...wanted });
    return null;
  }
  function change(wanted: Partial<Settings>): void {
    const text = attempt(wanted);
    setRefusal(text ? { row: list.index, text } : null);
  }
  function accept(text: string): void {
    const problem = attempt({ [key]: parseSetting(key, text, 'It') });
    if (problem) throw new UsageError(problem);
    setRefusal(null);
  }
  function save(): void {
    // A value back at its default is removed from the file, and so follows a later default.
    const entries = rows
      .map(keyOf)
      .filter((each) => tried[each] !== saved[each])
      .map((each) => [each, tried[each] === SETTINGS[each].initial ? undefined : tried[each]] as const);
    if (entries.length > 0) track(backend.configure(Object.fromEntries(entries)));
    close();
  }
  const move = (direction: 1 | -1): void =>
    change({ [key]: typeof value === 'boolean' ? !value : stepped(value, selected.step!, direction) });
  const reset = (some: WordedParameter[]): void =>
    change(Object.fromEntries(some.map((row) => [keyOf(row), DEFAULT_PARAMETERS[row.parameter]])));
  const hint = `${selected.effect} It is ${written(value, selected.unit)} now.`;
  useKeys(KEYS, {
    less: () => move(-1),
    more: () => move(1),
    save,
    edit: typeof value === 'number' && (() => open(<Prompt title={selected.label} hint={hint} onAccept={accept} />)),
    reset: () => reset([selected]),
    resetAll: () => reset(rows),
  });

  const columns: Column<WordedParameter>[] = [
    { title: 'Parameter', minWidth: 20, maxWidth: 30, cell: ({ label }) => label },
    {
      title: 'Value  ',
      align: 'right',
      width: 9,
      cell: (row) => (
        <Text tone={tried[keyOf(row)] === saved[keyOf(row)] ? undefined : 'accent'} bold={row === selected}>
          {(row === selected ? '‹ ' : '') + written(tried[keyOf(row)], row.unit) + (row === selected ? ' ›' : '  ')}
        </Text>
      ),
    },
    {
      title: 'Default',
      align: 'right',
      drop: 1,
      cell: ({ parameter, unit }) => <Text tone="muted">{written(DEFAULT_PARAMETERS[parameter], unit)}</Text>,
    },
  ];
  const problem = refusal?.row === list.index && refusal.text;
  const noteRows = width >= 76 ? 1 : 2;
  return (
    <Box flexDirection="column" height={height} gap={Number(height - rows.length >= 12)}>
      <Box flexDirection="column" flexShrink={0}>
        <Table columns={columns} rows={rows} list={list} height={clamp(height - 9, 3, rows.length + 1)} />
        <Box height={noteRows}>
          <Paragraph tone={problem ? 'bad' : 'muted'} rows={noteRows}>
            {problem || selected.effect}
          </Paragraph>
        </Box>
      </Box>
      <Box flexDirection="column" flexGrow={1}>
        <GapChart {...spread} />
        <Outcome tried={spread.value?.figures} saved={before.value} stale={spread.loading} />
      </Box>
    </Box>
  );
}
