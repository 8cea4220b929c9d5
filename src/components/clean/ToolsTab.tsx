import { Box } from 'ink';
import { titleOf } from '../../core/history';
import { leftOutIn } from '../../core/left-out';
import { EVERYTHING, type Scope } from '../../core/scope';
import { age, rangeLabel } from '../../text/format';
import { amountLabel } from '../../text/left-out';
import { useGameFilter } from '../games/GamePicker';
import { useHealthTools } from '../health/use-health-tools';
import { useBackend, useRange, useSettled, useShell, useSize, useStatus } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import { LeftOutView } from '../reports/LeftOutView';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { TOOL_GROUPS, type Tool } from './tool';
import { useCleaningTools, useGameTools, useUndoTools } from './use-edit-tools';
import { useTransferTools } from '../transfer/use-transfer-tools';

const KEYS = defineKeys('Tools', {
  open: bind('enter', 'start it; every edit shows a preview first', 'start'),
  game: bind('f', 'clean and repair only one game', 'game'),
});

const SAFETY = 'Each edit shows a preview first, and u undoes it.';

/** Each status in a reader's words. A job that is not here goes by its description. */
const JOB_NAMES: Record<string, string> = {
  daily_rollup: 'Update figures',
  jiten_sync: 'Sync with Jiten',
  anki_sync: 'Sync with Anki',
  word_index: 'Count words',
};

function useJobTools(): Tool[] {
  const backend = useBackend();
  const { now, say, track } = useShell();
  return useStatus().jobs.map(({ name, description, enabled, schedule, lastRun, error }) => {
    const outcome = lastRun === null ? 'not run yet' : `${error ? 'failed' : 'ran'} ${age(now() - lastRun)}`;
    return {
      group: 'Jobs',
      name: JOB_NAMES[name] ?? description,
      about: `${enabled ? schedule : 'disabled'}, ${outcome}`,
      tone: error ? 'warning' : undefined,
      detail: error ?? `${description}.`,
      start: () =>
        track(backend.runJob(name).then(({ status, detail }) => say(detail, status === 'done' ? 'good' : 'bad'))),
    };
  });
}

function useLeftOutTools(): Tool[] {
  const history = useSettled();
  const { open } = useShell();
  if (!history.leftOut) return [];
  const about = amountLabel(leftOutIn(history, EVERYTHING));
  return [{ group: 'Check', name: 'Left out', about, start: () => open(<LeftOutView />) }];
}

function useTools(scope: Scope): Tool[] {
  const tools = [
    useHealthTools(scope),
    useLeftOutTools(),
    useCleaningTools(scope),
    useGameTools(),
    useTransferTools(),
    useUndoTools(),
    useJobTools(),
  ].flat();
  return TOOL_GROUPS.flatMap((name) => tools.filter(({ group }) => group === name));
}

export function ToolsTab() {
  const { height } = useSize();
  const history = useSettled();
  const range = useRange();
  const { game, pick } = useGameFilter('Clean which game?');
  const tools = useTools({ span: range.unit === 'all' ? null : range, game });
  const covered = `${range.unit === 'all' ? 'all time' : rangeLabel(range)}, in ${game === null ? 'every game' : titleOf(history, game)}`;
  const list = useList(tools, { keyOf: ({ group, name }) => `${group} ${name}` });
  const selected = list.selected!;
  useKeys(KEYS, { open: selected.start, game: pick });
  const columns: Column<Tool>[] = [
    {
      cell: (tool) =>
        tool === tools.find(({ group }) => group === tool.group) && <Text tone="accent">{tool.group}</Text>,
    },
    { cell: ({ name }) => name },
    { minWidth: 20, cell: ({ about, tone = 'muted' }) => <Text tone={tone}>{about}</Text> },
  ];
  return (
    <Box flexDirection="column" gap={1}>
      <Table columns={columns} rows={tools} list={list} height={height - 3} />
      <Paragraph tone="muted" rows={2}>
        {selected.detail ?? `Cleanups and repairs cover ${covered}. ${SAFETY}`}
      </Paragraph>
    </Box>
  );
}
