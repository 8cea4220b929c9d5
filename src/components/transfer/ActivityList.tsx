import { Box } from 'ink';
import { useState } from 'react';
import { isChosen, type Activity } from '../../features/transfer/import/activities';
import { figuresText, totalOf } from '../../features/transfer/import/entry';
import { count, duration } from '../../text/format';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Pane } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';

const KEYS = defineKeys("A log's activities", {
  tick: bind('space', 'tick or untick this activity', 'tick'),
  preview: bind('enter', 'preview the import of those ticked', 'preview'),
});

/** Asks which of a log's activities to import. Those known to be reading start ticked. */
export function ActivityList({ activities, onChoose }: { activities: Activity[]; onChoose(names: string[]): void }) {
  const list = useList(activities);
  const [chosen, setChosen] = useState(() => activities.filter(({ taken }) => taken).map(({ name }) => name));
  const isTicked = ({ name }: Activity): boolean => isChosen(name, chosen);
  const toggle = (activity: Activity): void =>
    setChosen(
      isTicked(activity) ? chosen.filter((name) => !isChosen(activity.name, [name])) : [...chosen, activity.name],
    );
  useView({ title: 'Import', modal: true });
  useKeys(KEYS, { tick: () => toggle(list.selected!), preview: chosen.length > 0 && (() => onChoose(chosen)) });

  const columns: Column<Activity>[] = [
    { cell: (activity) => (isTicked(activity) ? <Text tone="good">[✓]</Text> : <Text tone="muted">[ ]</Text>) },
    { title: 'Activity', minWidth: 14, maxWidth: 40, cell: ({ name }) => name },
    { title: 'Time', align: 'right', cell: ({ seconds }) => seconds > 0 && duration(seconds) },
    { title: 'Characters', align: 'right', drop: 1, cell: ({ characters }) => characters > 0 && count(characters) },
  ];
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      <Paragraph tone="warning" rows={2}>
        Which of these are reading? The others are left out.
      </Paragraph>
      <Pane>
        <Table columns={columns} rows={activities} list={list} />
      </Pane>
      <Text>Ticked: {figuresText(totalOf(activities.filter(isTicked))) || 'nothing'}</Text>
    </Box>
  );
}
