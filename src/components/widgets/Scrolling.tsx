import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import { printable, wrap } from '../../text/cells';
import { useSize } from '../hooks/contexts';
import { useMoveKeys } from '../hooks/use-keys';
import { clamp, stepOf } from '../hooks/use-list';
import type { Tone } from '../theme';
import { Text } from './Text';

/** A paragraph as rows for `Scrolling`. */
export const wrappedRows = (text: string, width: number, tone?: Tone): ReactNode[] =>
  wrap(printable(text), width).map((row) => <Text tone={tone}>{row}</Text>);

interface ScrollingProps {
  /** Side by side, each a list of rows. */
  columns: readonly ReactNode[][];
  columnWidth?: number;
}

/** Rows of text that the moving keys scroll, if there are more than the view or `Pane` has room for. */
export function Scrolling({ columns, columnWidth }: ScrollingProps) {
  const { width, height } = useSize();
  const [scrolled, setScrolled] = useState(0);
  const lowest = Math.max(0, ...columns.map(({ length }) => length - height));
  const top = Math.min(scrolled, lowest);
  const more = top < lowest;
  useMoveKeys((direction) => setScrolled(clamp(top + stepOf(direction, Math.max(1, height - 2)), 0, lowest)));
  return (
    <>
      <Box columnGap={2}>
        {columns.map((rows, column) => (
          <Box key={column} flexDirection="column" width={columnWidth ?? width}>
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
