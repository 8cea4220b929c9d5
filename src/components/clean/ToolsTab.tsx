import { Box } from 'ink';
import { titleOf } from '../../core/history';
import { rangeLabel } from '../../text/format';
import { useGameFilter } from '../games/GamePicker';
import { useRange, useSettled, useSize } from '../hooks/contexts';
import { useCramped } from '../hooks/use-chart-pages';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import { useNarrow } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import type { Tool } from './tool';
import { useTools } from './use-tools';

const KEYS = defineKeys('Tools', {
  open: bind('enter', 'start it; every edit shows a preview first', 'start'),
  toggle: bind('space', 'disable the job, or enable it again', 'on/off'),
  game: bind('f', 'clean and repair only one game', 'game'),
});

const SAFETY = 'Each edit shows a preview first, and u undoes it.';

export function ToolsTab() {
  const { height } = useSize();
  const history = useSettled();
  const range = useRange();
  const { game, pick } = useGameFilter('Clean which game?');
  const tools = useTools({ span: range.unit === 'all' ? null : range, game });
  const covered = `${range.unit === 'all' ? 'all time' : rangeLabel(range)}, in ${game === null ? 'every game' : titleOf(history, game)}`;
  const list = useList(tools, { keyOf: ({ group, name }) => `${group} ${name}` });
  const selected = list.selected!;
  const { schedule } = selected;
  useKeys(KEYS, { open: selected.start, toggle: schedule?.toggle, game: pick });
  const detailRows = useNarrow() ? 3 : 2;
  const gap = Number(!useCramped());
  const columns: Column<Tool>[] = [
    {
      drop: 1,
      cell: (tool) =>
        tool === tools.find(({ group }) => group === tool.group) && <Text tone="accent">{tool.group}</Text>,
    },
    { cell: ({ name }) => name },
    { minWidth: 16, cell: ({ about, tone = 'muted' }) => <Text tone={tone}>{about}</Text> },
  ];
  return (
    <Box flexDirection="column" gap={gap}>
      <Table columns={columns} rows={tools} list={list} height={height - detailRows - gap} />
      <Paragraph tone="muted" rows={detailRows}>
        {selected.detail ?? `Cleanups and repairs cover ${covered}. ${SAFETY}`}
      </Paragraph>
    </Box>
  );
}
