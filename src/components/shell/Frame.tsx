import { Box } from 'ink';
import { useMemo, useSyncExternalStore, type ReactNode } from 'react';
import { cellWidth, SMALLEST_NOW, SMALLEST_SCREEN, type Size } from '../../text/cells';
import { SizeContext, useSize, useRenderer } from '../hooks/contexts';
import { footerLabel } from '../keymap';
import { NOW_KEY } from '../now/NowPointer';
import type { Hint } from '../terminal/key-router';
import { useMeasured } from '../widgets/Layout';
import { Paragraph, Text } from '../widgets/Text';

/** Below this height no row is kept free for messages: the body gives one up while there is something to say. */
const LOW_HEIGHT = 16;
/** From this height there is room for a blank row under the header. */
const AIRY_HEIGHT = 20;
/** And from this one, for a blank row above a bare view. */
const LOFTY_HEIGHT = 30;

const smallestOf = (bare: boolean): Size => (bare ? SMALLEST_NOW : SMALLEST_SCREEN);

/** A bare view has no header, and makes do with less. */
export const isTooSmall = ({ width, height }: Size, bare = false): boolean =>
  width < smallestOf(bare).width || height < smallestOf(bare).height;

function tooSmallNotice(terminal: Size, bare: boolean): string {
  const written = ({ width, height }: Size): string => `${width}x${height}`;
  const way = isTooSmall(terminal, true) ? '' : ` ${NOW_KEY} opens Now, which fits.`;
  return `Too small: gsm-tui needs ${written(smallestOf(bare))}, and this is ${written(terminal)}. q quits.${way}`;
}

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
  /** Leaves out the header. */
  bare?: boolean;
  /** Shown above the footer. One row is kept free for it; further ones cover the body's last. */
  message?: ReactNode;
  children: ReactNode;
}

/** One row less than the terminal and a margin at each side: a frame that touches the last cell flickers on Windows. */
export function Frame({ header, bare = false, message, children }: FrameProps) {
  const terminal = useSize();
  const { width, height } = terminal;
  const airy = Number(height >= AIRY_HEIGHT);
  const headerRows = bare ? Number(height >= LOFTY_HEIGHT) : header ? 2 + airy : 1;
  const [messageBox, said] = useMeasured();
  const keptFree = bare ? airy : Number(height >= LOW_HEIGHT);
  const messageRows = keptFree || Number(!bare && Boolean(said?.height));
  const smallest = smallestOf(bare);
  const room = useMemo(
    () => ({
      width: Math.max(width, smallest.width) - 2,
      height: Math.max(height, smallest.height) - headerRows - messageRows - 2,
    }),
    [width, height, smallest, headerRows, messageRows],
  );
  const tooSmall = isTooSmall(terminal, bare);
  return (
    <Box flexDirection="column" width={width} height={Math.max(1, height - 1)} paddingX={1}>
      {tooSmall && (
        <Paragraph width={width - 2} rows={height - 1}>
          {tooSmallNotice(terminal, bare)}
        </Paragraph>
      )}
      <SizeContext value={room}>
        <Box display={tooSmall ? 'none' : 'flex'} flexDirection="column" height={height - 1}>
          <Box flexDirection="column" height={headerRows} flexShrink={0}>
            {!bare && header}
          </Box>
          <Box flexDirection="column" height={room.height} overflow="hidden">
            {children}
          </Box>
          <Box ref={messageBox} flexDirection="column" minHeight={keptFree} flexShrink={0}>
            {message}
          </Box>
          <Footer />
        </Box>
      </SizeContext>
    </Box>
  );
}
