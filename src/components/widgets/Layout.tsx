import { Box, measureElement, type BoxProps, type DOMElement } from 'ink';
import { Children, useLayoutEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import { cellWidth, printable, wrap, type Size } from '../../text/cells';
import { SizeContext, useSize, useRenderer } from '../hooks/contexts';
import { Paragraph, separated, Text } from './Text';

export const WIDEN_HINT = 'Press [ for earlier, or A for all time.';

/** Whether the view has room for blank rows between its parts: 1 or 0, to serve as a gap. */
export const useGap = (): number => Number(useSize().height >= 16);

/** Whether the view is too narrow for parts side by side, as on a phone. */
export const useNarrow = (): boolean => useSize().width < 58;

/** A ref for a `Box`, and the size that it was last laid out in. */
export function useMeasured(): [RefObject<DOMElement | null>, Size | null] {
  const box = useRef<DOMElement>(null);
  const [size, setSize] = useState<Size | null>(null);
  const { layoutListeners } = useRenderer();
  useLayoutEffect(() => {
    let last: Size | undefined;
    function measure(): void {
      const now = box.current && measureElement(box.current);
      // Out of sight it has no width, and keeps the size that it had.
      if (!now?.width || (now.width === last?.width && now.height === last.height)) return;
      last = now;
      setSize(now);
    }
    measure();
    layoutListeners.add(measure);
    return () => void layoutListeners.delete(measure);
  }, [layoutListeners]);
  return [box, size];
}

/**
 * A column that takes the room that is left, and tells its children how much that is through `useSize`. They do not
 * push it out, and mount only once it is measured. Give it no padding or border; put those on a `Box` around it.
 */
export function Pane({ children, ...layout }: BoxProps & { children: ReactNode }) {
  const [box, size] = useMeasured();
  return (
    <Box ref={box} flexGrow={1} overflow="hidden" {...layout}>
      {size && (
        <Box position="absolute" flexDirection="column" width={size.width} minHeight={size.height}>
          <SizeContext value={size}>{children}</SizeContext>
        </Box>
      )}
    </Box>
  );
}

/** One row. A child that does not fit wraps out of sight, and so is dropped whole with those after it. */
export function Fitting({ children, ...layout }: BoxProps & { children: ReactNode }) {
  return (
    <Box flexWrap="wrap" height={1} overflowY="hidden" {...layout}>
      {children}
    </Box>
  );
}

/** As many of its children as fit on one row, with a dot between them. */
export function Facts({ separator = ' · ', children }: { separator?: string; children: ReactNode }) {
  return <Fitting>{separated(children, separator)}</Fitting>;
}

/** Remarks on the figures above. They share a row if they fit on one, and are never dropped; with none it takes no room. */
export function Notes({ children }: { children: ReactNode }) {
  const { width } = useSize();
  const notes = Children.toArray(children).map(String);
  const joined = notes.join(' · ');
  return (notes.length > 1 && cellWidth(joined) <= width ? [joined] : notes).map((note) => (
    <Paragraph key={note} tone="muted">
      {note}
    </Paragraph>
  ));
}

/** A child at each end of a row. The second is dropped if they do not both fit. */
export function Spread({ children }: { children: ReactNode }) {
  return (
    <Fitting justifyContent="space-between" columnGap={2}>
      {children}
    </Fitting>
  );
}

/** A column under a title, with a note at the other end of the title's row. */
export function Section({
  title,
  note,
  children,
  ...layout
}: BoxProps & { title: string; note?: ReactNode; children: ReactNode }) {
  return (
    <Box flexDirection="column" {...layout}>
      <Spread>
        <Text tone="strong">{title}</Text>
        {note && <Text tone="muted">{note}</Text>}
      </Spread>
      {children}
    </Box>
  );
}

/** A row that starts with a label of a fixed width. */
export function Labelled({ label, width, children }: { label: string; width: number; children: ReactNode }) {
  return (
    <Box>
      <Box width={width} flexShrink={0}>
        <Text tone="muted">{label}</Text>
      </Box>
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        {children}
      </Box>
    </Box>
  );
}

/** What a view shows when it has nothing, with the way out. */
export function EmptyState({ hint = '', children }: { hint?: string; children: string }) {
  const { width } = useSize();
  const rows = (text: string): string[] => wrap(printable(text), width - 4);
  return (
    <Box flexDirection="column" flexGrow={1} alignItems="center">
      <Box flexGrow={1} />
      {rows(children).map((row, index) => (
        <Text key={index}>{row}</Text>
      ))}
      {rows(hint).map((row, index) => (
        <Text key={index} tone="muted">
          {row}
        </Text>
      ))}
      <Box flexGrow={2} />
    </Box>
  );
}
