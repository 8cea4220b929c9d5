import { Box } from 'ink';
import { memo, useLayoutEffect, useMemo, useRef, useState, type RefObject } from 'react';
import type { KanjiGroup, ListedKanji } from '../../features/kanji/rules/lists';
import { count, percent } from '../../text/format';
import { useSize, useTheme } from '../hooks/contexts';
import { useClick } from '../hooks/use-click';
import { useMoveKeys } from '../hooks/use-keys';
import { clamp, stepOf, useScroll } from '../hooks/use-list';
import { ProgressBar } from '../widgets/Bars';
import { Strip, Text, type Glyphs } from '../widgets/Text';

/** A kanji and the cell after it. */
const CELL_WIDTH = 3;
const NAME_WIDTH = 18;

interface KanjiRow {
  members: ListedKanji[];
  /** Set on the first row of a group that has a name. */
  heading?: KanjiGroup;
}

export interface GridCursor {
  rows: KanjiRow[];
  row: number;
  column: number;
  selected: ListedKanji | undefined;
  /** How far the paging keys go. The grid sets it. */
  page: RefObject<number>;
  moveTo(kanji: string): void;
  rewind(): void;
}

function rowsOf(groups: readonly KanjiGroup[], columns: number): KanjiRow[] {
  return groups.flatMap((group) => [
    ...(group.name && (group.total || group.members.length > 0) ? [{ heading: group, members: [] }] : []),
    ...Array.from({ length: Math.ceil(group.members.length / columns) }, (_, row) => ({
      members: group.members.slice(row * columns, (row + 1) * columns),
    })),
  ]);
}

/** Once the user has moved it, the cursor stays on its kanji when the grid changes under it. */
export function useGridCursor(groups: readonly KanjiGroup[]): GridCursor {
  const columns = Math.floor(useSize().width / CELL_WIDTH);
  const rows = useMemo(() => rowsOf(groups, columns), [groups, columns]);
  const [following, follow] = useState<string | undefined>();
  const page = useRef(10);
  const filled = rows.filter(({ members }) => members.length > 0);
  const isFollowed = ({ kanji }: ListedKanji): boolean => kanji === following;
  const line = Math.max(
    0,
    filled.findIndex(({ members }) => members.some(isFollowed)),
  );
  const members = filled[line]?.members ?? [];
  const column = Math.max(0, members.findIndex(isFollowed));

  useMoveKeys((direction) => {
    const landing = filled[clamp(line + stepOf(direction, page.current), 0, filled.length - 1)]?.members ?? [];
    const along = {
      left: members[column - 1] ?? filled[line - 1]?.members.at(-1),
      right: members[column + 1] ?? filled[line + 1]?.members[0],
      first: landing[0],
      last: landing.at(-1),
    };
    const target = direction in along ? along[direction as keyof typeof along] : (landing[column] ?? landing.at(-1));
    if (target) follow(target.kanji);
  });
  const row = Math.max(0, rows.indexOf(filled[line]!));
  return { rows, row, column, selected: members[column], page, moveTo: follow, rewind: () => follow(undefined) };
}

function Heading({ group: { name, seen, total, filter } }: { group: KanjiGroup }) {
  const outOf = total === null ? '' : ` of ${count(total)}`;
  return (
    <Box>
      <Box width={NAME_WIDTH}>
        <Text tone="strong">{name}</Text>
      </Box>
      {filter ? (
        <Text>
          {count(seen)}
          <Text tone="muted">
            {outOf} {filter}
          </Text>
        </Text>
      ) : total === null ? (
        <Text tone="muted">{count(seen)} on none of these lists</Text>
      ) : (
        <Text>
          <ProgressBar fraction={seen / total} width={12} tone="bar" />
          {`  ${count(seen)}/${count(total)}`}
          <Text tone="muted"> seen · {percent(seen / total)}</Text>
        </Text>
      )}
    </Box>
  );
}

interface RowProps {
  row: KanjiRow;
  cursor: number | null;
}

/** A new line makes every row anew, but changes few of them. */
const looksTheSame = ({ row: a, cursor }: RowProps, { row: b, ...other }: RowProps): boolean =>
  cursor === other.cursor &&
  a.heading === b.heading &&
  a.members.length === b.members.length &&
  a.members.every(({ kanji, seen }, column) => kanji === b.members[column]!.kanji && seen === b.members[column]!.seen);

const Row = memo(function Row({ row: { heading, members }, cursor }: RowProps) {
  const theme = useTheme();
  if (heading) return <Heading group={heading} />;
  const cells = members.flatMap(({ kanji, seen }, column): Glyphs[] => {
    const tone = seen ? theme.kanjiTone(seen.lifetime) : 'muted';
    return [
      { text: kanji, tone, inverse: column === cursor },
      { text: seen ? theme.kanjiGlyph(seen.lifetime) : ' ', tone },
    ];
  });
  return <Strip cells={cells} />;
}, looksTheSame);

/** The rows that fit. */
export function KanjiGrid({ cursor: { rows, row, column, page, moveTo } }: { cursor: GridCursor }) {
  const { height } = useSize();
  const firstFilled = rows.findIndex(({ members }) => members.length > 0);
  const top = useScroll(row === firstFilled && row < height ? 0 : row, rows.length, height);
  useLayoutEffect(() => {
    page.current = Math.max(2, height);
  });
  const box = useClick(({ x, y }) => {
    const clicked = rows[top + y]?.members[Math.floor(x / CELL_WIDTH)];
    if (clicked) moveTo(clicked.kanji);
  });
  return (
    <Box ref={box} flexDirection="column" flexShrink={0}>
      {rows.slice(top, top + height).map((each, offset) => (
        <Row key={top + offset} row={each} cursor={top + offset === row ? column : null} />
      ))}
    </Box>
  );
}
