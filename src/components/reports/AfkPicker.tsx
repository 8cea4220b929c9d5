import { Box } from 'ink';
import { useState } from 'react';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import { unsuitability, type StrategyFigures } from '../../features/reports/rules/afk-comparison';
import type { History } from '../../core/history';
import type { Range } from '../../core/range';
import { duration, share, speed } from '../../text/format';
import { useBackend, useHistory, useRange, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useClose } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { AfkParameters } from './AfkParameters';

const KEYS = defineKeys('AFK strategies', {
  choose: bind('enter', 'use this strategy', 'use'),
  parameters: bind('e', 'edit the parameters', 'parameters'),
});

interface ComparedStrategy {
  figures: StrategyFigures;
  range: Range;
  history: History;
}

/** One strategy at a time, the selected one first, so that choosing never waits behind the others. */
function useComparison(selected: StrategyName): StrategyFigures[] {
  const backend = useBackend();
  const history = useHistory();
  const range = useRange();
  const [compared, setCompared] = useState<Partial<Record<StrategyName, ComparedStrategy>>>({});
  const next = [selected, ...STRATEGY_NAMES].find(
    (name) => compared[name]?.range !== range || compared[name].history !== history,
  );
  async function compare(name: StrategyName): Promise<void> {
    const figures = await backend.strategyFigures(name, range);
    setCompared((others) => ({ ...others, [name]: { figures, range, history } }));
  }
  useLoad(next ? () => compare(next) : null, [next, range, history]);
  // Older figures stay up after a new line, but rows of two ranges are never compared.
  return Object.values(compared).flatMap((row) => (row.range === range ? row.figures : []));
}

/** Every strategy on the user's own range, to choose from. */
export function AfkPicker() {
  const backend = useBackend();
  const { afk } = useSettings();
  const { open, track } = useShell();
  const { width, height } = useSize();
  const close = useClose();
  const list = useList(STRATEGY_NAMES, { startAt: STRATEGY_NAMES.indexOf(afk) });
  const selected = list.selected!;
  const all = useComparison(selected);
  function choose(): void {
    track(backend.configure({ afk: selected }));
    close();
  }
  useKeys(KEYS, { choose, parameters: () => open(<AfkParameters />) });

  const figuresOf = (name: StrategyName) => all.find((figures) => figures.name === name);
  const warningOf = (name: StrategyName): string | null =>
    figuresOf(name) ? unsuitability(figuresOf(name)!, all) : null;
  const summaryOf = (name: StrategyName) => <Text tone="muted">{STRATEGIES[name].summary}</Text>;
  const figure = (title: string, format: (figures: StrategyFigures) => string): Column<StrategyName> => ({
    title,
    align: 'right',
    cell: (name) => (figuresOf(name) ? format(figuresOf(name)!) : <Text tone="muted">…</Text>),
  });
  const wide = width >= 112;
  const twoRows = !wide && height >= 2 * STRATEGY_NAMES.length + 3;
  const columns: Column<StrategyName>[] = [
    {
      title: 'AFK strategy',
      cell: (name) => (
        <>
          <Text bold={name === selected}>{name}</Text>
          {name === afk && <Text tone="good"> ✓</Text>}
          {warningOf(name) && <Text tone="warning"> !</Text>}
        </>
      ),
    },
    figure('     Time', ({ seconds }) => duration(seconds)),
    figure('    Speed', ({ charactersPerHour }) => speed(charactersPerHour)),
    figure('Gaps AFK', ({ afkShare }) => share(afkShare)),
    figure('Discarded', ({ discardedSeconds }) => duration(discardedSeconds)),
    ...(wide ? [{ minWidth: 40, cell: summaryOf }] : []),
  ];
  const warned = [selected, afk, ...STRATEGY_NAMES].find(warningOf);
  return (
    <>
      <Table columns={columns} rows={STRATEGY_NAMES} list={list} below={twoRows ? summaryOf : undefined} />
      <Box flexDirection="column" marginTop={1}>
        {!wide && !twoRows && summaryOf(selected)}
        {warned && <Paragraph tone="warning" rows={2}>{`! ${warned} ${warningOf(warned)}.`}</Paragraph>}
      </Box>
    </>
  );
}
