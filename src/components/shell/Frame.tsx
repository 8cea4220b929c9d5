import { Box } from 'ink';
import { useMemo, useSyncExternalStore, type ReactNode } from 'react';
import { cellWidth, type Size } from '../../text/cells';
import { SizeContext, useSize, useRenderer } from '../hooks/contexts';
import { footerLabel } from '../keymap';
import type { Hint } from '../terminal/key-router';
import { Paragraph, Text } from '../widgets/Text';

const SMALLEST: Size = { width: 60, height: 16 };
/** From this height there is room for a blank row under the header. */
const AIRY_HEIGHT = 20;

export const isTooSmall = ({ width, height }: Size): boolean => width < SMALLEST.width || height < SMALLEST.height;

function Hints({ hints, gap }: { hints: Hint[]; gap: number }) {
  return (
    <Text>
      {hints.map((hint, index) => (
        <Text key={index}>
          {index > 0 && ' '.repeat(gap)}
          <Text tone="accent">{footerLabel(hint)}</Text>
          <Text tone="muted"> {hint.footer}</Text>
        </Text>
      ))}
    </Text>
  );
}

/** The keys that work now, as many as fit. Back, help and quit always keep their place. */
function Footer() {
  const { keys } = useRenderer();
  const { width } = useSize();
  const all = useSyncExternalStore(keys.subscribe, keys.hints);
  const typing = all.filter(({ layer }) => layer === 'typing');
  const fixed = typing.length > 0 ? [] : all.filter(({ layer }) => layer === 'always');
  const others = typing.length > 0 ? typing : all.filter(({ layer }) => layer !== 'always');
  const gap = width < 100 ? 2 : 3;
  const widthOf = (hints: Hint[]): number =>
    hints.reduce((sum, hint) => sum + cellWidth(`${footerLabel(hint)} ${hint.footer}`) + gap, -gap);
  const fitting = others.filter((_, index) => widthOf([...others.slice(0, index + 1), ...fixed]) <= width);
  return (
    <Box justifyContent="space-between" height={1} flexShrink={0}>
      <Hints hints={fitting} gap={gap} />
      <Hints hints={fixed} gap={gap} />
    </Box>
  );
}

interface FrameProps {
  header?: ReactNode;
  /** Shown above the footer. One row is kept free for it; further ones cover the body's last. */
  message?: ReactNode;
  children: ReactNode;
}

/** One row less than the terminal and a margin at each side: a frame that touches the last cell flickers on Windows. */
export function Frame({ header, message, children }: FrameProps) {
  const terminal = useSize();
  const { width, height } = terminal;
  const headerRows = !header ? 1 : height >= AIRY_HEIGHT ? 3 : 2;
  const room = useMemo(
    () => ({ width: Math.max(width, SMALLEST.width) - 2, height: Math.max(height, SMALLEST.height) - headerRows - 3 }),
    [width, height, headerRows],
  );
  const tooSmall = isTooSmall(terminal);
  return (
    <Box flexDirection="column" width={width} height={Math.max(1, height - 1)} paddingX={1}>
      {tooSmall && (
        <Paragraph width={width - 2} rows={height - 1}>
          {`Too small: gsm-tui needs ${SMALLEST.width}x${SMALLEST.height}, and this is ${width}x${height}. q quits.`}
        </Paragraph>
      )}
      <SizeContext value={room}>
        <Box display={tooSmall ? 'none' : 'flex'} flexDirection="column" height={height - 1}>
          <Box flexDirection="column" height={headerRows} flexShrink={0}>
            {header}
          </Box>
          <Box flexDirection="column" height={room.height} overflow="hidden">
            {children}
          </Box>
          <Box flexDirection="column" minHeight={1} flexShrink={0}>
            {message}
          </Box>
          <Footer />
        </Box>
      </SizeContext>
    </Box>
  );
}
