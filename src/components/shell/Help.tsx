import { Box } from 'ink';
import { useState } from 'react';
import { printable, wrap } from '../../text/cells';
import { useSize } from '../hooks/contexts';
import { useMoveKeys } from '../hooks/use-keys';
import { clamp, stepOf } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { ALWAYS_KEYS, keysLabel, MOVE_KEYS, TYPING_KEYS, type KeyGroup } from '../keymap';
import { Text } from '../widgets/Text';
import { useNotices } from './Notices';

const KEY_WIDTH = 15;
const COLUMN_WIDTH = 58;
const CREDITS = ['Kanji data: KANJIDIC by the EDRDG, CC BY-SA 4.0.', "JLPT levels: Jonathan Waller's JLPT Resources."];

function rowsOf({ title, bindings }: KeyGroup, width: number) {
  const rows = Object.values(bindings).flatMap((binding) =>
    wrap(binding.help, width - KEY_WIDTH).map((help, row) => [
      <Text tone="accent">{(row === 0 ? keysLabel(binding) : '').padEnd(KEY_WIDTH)}</Text>,
      help,
    ]),
  );
  return [<Text tone="strong">{title}</Text>, ...rows, ' '];
}

/** Any notices, the keys of the view that it was opened from, then those that work everywhere. */
export function Help({ groups, modal }: { groups: readonly KeyGroup[]; modal?: boolean }) {
  const { width, height } = useSize();
  const [scrolled, setScrolled] = useState(0);
  const columnWidth = width >= 2 * COLUMN_WIDTH + 2 ? COLUMN_WIDTH : width;
  const notices = useNotices().flatMap((notice) => [
    ...wrap(printable(notice), columnWidth).map((row) => <Text tone="warning">{row}</Text>),
    ' ',
  ]);
  const first = [...notices, ...[...groups, ALWAYS_KEYS].flatMap((group) => rowsOf(group, columnWidth)).slice(0, -1)];
  const second = [
    ...[MOVE_KEYS, TYPING_KEYS].flatMap((group) => rowsOf(group, columnWidth)),
    ...CREDITS.map((credit) => <Text tone="muted">{credit}</Text>),
  ];
  const columns = columnWidth < width ? [first, second] : [[...first, ' ', ...second]];
  const lowest = Math.max(0, ...columns.map(({ length }) => length - height));
  const top = Math.min(scrolled, lowest);
  const more = top < lowest;
  useView({ title: 'Keys', modal });
  useMoveKeys((direction) => setScrolled(clamp(top + stepOf(direction, height - 2), 0, lowest)));
  return (
    <>
      <Box columnGap={2}>
        {columns.map((rows, column) => (
          <Box key={column} flexDirection="column" width={columnWidth}>
            {rows.slice(top, top + height - Number(more)).map((row, index) => (
              <Text key={index}>{row}</Text>
            ))}
          </Box>
        ))}
      </Box>
      {more && <Text tone="muted">↓ more</Text>}
    </>
  );
}
