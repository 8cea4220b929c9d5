import { wrap } from '../../text/cells';
import { useSize } from '../hooks/contexts';
import { useView } from '../hooks/use-view';
import { ALWAYS_KEYS, keysLabel, MOVE_KEYS, TYPING_KEYS, type KeyGroup } from '../keymap';
import { Scrolling, wrappedRows } from '../widgets/Scrolling';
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
  const { width } = useSize();
  const columnWidth = width >= 2 * COLUMN_WIDTH + 2 ? COLUMN_WIDTH : width;
  const notices = useNotices().flatMap((notice) => [...wrappedRows(notice, columnWidth, 'warning'), ' ']);
  const first = [...notices, ...[...groups, ALWAYS_KEYS].flatMap((group) => rowsOf(group, columnWidth)).slice(0, -1)];
  const second = [
    ...[MOVE_KEYS, TYPING_KEYS].flatMap((group) => rowsOf(group, columnWidth)),
    ...CREDITS.flatMap((credit) => wrappedRows(credit, columnWidth, 'muted')),
  ];
  const columns = columnWidth < width ? [first, second] : [[...first, ' ', ...second]];
  useView({ title: 'Keys', modal });
  return <Scrolling columns={columns} columnWidth={columnWidth} />;
}
