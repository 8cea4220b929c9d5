import { Box } from 'ink';
import { useState } from 'react';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import { afkParameters } from '../../data/settings/definitions';
import {
  RECOMMENDATION,
  RECOMMENDED,
  unsuitability,
  type StrategyFigures,
} from '../../features/reports/rules/afk-comparison';
import type { History } from '../../core/history';
import type { Range } from '../../core/range';
import { duration, share, speed } from '../../text/format';
import { useBackend, useRange, useSettings, useSettled, useShell, useSize } from '../hooks/contexts';
import { useCramped } from '../hooks/use-chart-pages';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useClose } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { AfkParameters } from './AfkParameters';
import { GapChart, useGapSpread } from './GapChart';

const KEYS = defineKeys('AFK strategies', {
  choose: bind('enter', 'use this strategy', 'use'),
  parameters: bind('e', 'try other parameters for it', 'parameters'),
});

interface ComparedStrategy {
  figures: StrategyFigures;
  range: Range;
  history: History;
}

/** One strategy at a time, the selected one first, so that choosing never waits behind the others. */
function useComparison(selected: StrategyName): StrategyFigures[] {
  const backend = useBackend();
  const history = useSettled();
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
  // Older figures stay up after a change, but rows of two ranges are never compared.
  return Object.values(compared).flatMap((row) => (row.range === range ? row.figures : []));
}

/** Every strategy on the user's own range, to choose from. */
export function AfkPicker() {
  const backend = useBackend();
  const settings = useSettings();
  const { afk } = settings;
  const range = useRange();
  const { open, track } = useShell();
  const { width, height } = useSize();
  const cramped = useCramped();
  const close = useClose();
  const list = useList(STRATEGY_NAMES, { startAt: STRATEGY_NAMES.indexOf(afk) });
  const selected = list.selected!;
  const all = useComparison(selected);
  function choose(): void {
    track(backend.configure({ afk: selected }));
    close();
  }
  useKeys(KEYS, { choose, parameters: () => open(<AfkParameters name={selected} range={range} />) });

  const figuresOf = (name: StrategyName) => all.find((figures) => figures.name === name);
  // After the figures, which leave the strategy ready to be chosen.
  const spread = useGapSpread(selected, range, afkParameters(settings), !figuresOf(selected));
  const warningOf = (name: StrategyName): string | null =>
    figuresOf(name) ? unsuitability(figuresOf(name)!, all) : null;
  const summaryOf = (name: StrategyName) => <Text tone="muted">{STRATEGIES[name].summary}</Text>;
  const figure = (title: string, format: (figures: StrategyFigures) => string): Column<StrategyName> => ({
    title,
    align: 'right',
    cell: (name) => (figuresOf(name) ? format(figuresOf(name)!) : <Text tone="muted">…</Text>),
  });
  const wide = width >= 120;
  const columns: Column<StrategyName>[] = [
    {
      title: width < 50 ? 'Strategy' : 'AFK strategy',
      cell: (name) => (
        <>
          <Text bold={name === selected}>{name}</Text>
          {name === afk && <Text tone="good"> ✓</Text>}
          {name === RECOMMENDED && <Text tone="accent"> ★</Text>}
          {warningOf(name) && <Text tone="warning"> !</Text>}
        </>
      ),
    },
    figure('     Time', ({ seconds }) => duration(seconds)),
    figure('    Speed', ({ charactersPerHour }) => speed(charactersPerHour)),
    { ...figure('Gaps AFK', ({ afkShare }) => share(afkShare)), drop: 1 },
    { ...figure('Discarded', ({ discardedSeconds }) => duration(discardedSeconds)), drop: 2 },
    ...(wide ? [{ minWidth: 40, cell: summaryOf }] : []),
  ];
  const roomy = height >= 16;
  const warned = (roomy ? [selected, afk] : [selected]).find(warningOf);
  const warning = warned && <Paragraph tone="warning" rows={2}>{`! ${warned} ${warningOf(warned)}.`}</Paragraph>;
  const advice = <Paragraph rows={3}>{`★ ${roomy ? RECOMMENDATION.join(' ') : RECOMMENDATION[0]}`}</Paragraph>;
  // On a low screen the list scrolls, to leave room for the chart, or at least for where the strategy cuts.
  const tableHeight = roomy ? undefined : cramped ? height - 3 : height - 6;
  return (
    <Box flexDirection="column" height={height} gap={Number(height >= 22)}>
      <Box flexDirection="column" flexShrink={0}>
        <Table columns={columns} rows={STRATEGY_NAMES} list={list} height={tableHeight} />
        {roomy && (warning || (!wide && summaryOf(selected)))}
      </Box>
      <GapChart {...spread} />
      {(!roomy && warning) || advice}
    </Box>
  );
}
