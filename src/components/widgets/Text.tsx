// eslint-disable-next-line @typescript-eslint/no-restricted-imports
import { Box, Text as InkText, Transform } from 'ink';
import { Children, Fragment, isValidElement, memo, type ReactNode } from 'react';
import { cellWidth, printable, wrap as wrapRows } from '../../text/cells';
import { useSize, useTheme } from '../hooks/contexts';
import { styledWidth, truncateStyled } from '../terminal/styled';
import type { Look, Theme, Tone } from '../theme';

type Parent = { children?: ReactNode; width?: number };

interface TextProps extends Look {
  children?: ReactNode;
}

interface CellProps {
  width: number;
  align?: 'right';
  children: ReactNode;
}

function fitted(text: string, { width, align }: Omit<CellProps, 'children'>): string {
  const cut = truncateStyled(text, width);
  const padding = ' '.repeat(width - styledWidth(cut));
  return align === 'right' ? padding + cut : cut + padding;
}

/**
 * Joins text and the `Text`s and `Cell`s in it into one painted string, since a screen has thousands of them and Ink
 * would keep a node for each. Any other component stays as it is. The text's own escape codes are taken out.
 */
function flatten(node: ReactNode, theme: Theme): ReactNode {
  if (typeof node === 'string') return printable(node);
  if (typeof node === 'number') return String(node);
  if (Array.isArray(node)) {
    const parts = node.map((child: ReactNode) => flatten(child, theme));
    return parts.every((part) => typeof part === 'string') ? parts.join('') : parts;
  }
  if (!isValidElement<TextProps & CellProps>(node)) return typeof node === 'boolean' ? '' : (node ?? '');
  const { type, key, props } = node;
  if (type !== Text && type !== Cell && type !== Fragment) return node;
  const inner = flatten(props.children, theme);
  if (typeof inner !== 'string') return type === Fragment ? <Fragment key={key}>{inner}</Fragment> : node;
  return type === Cell ? fitted(inner, props) : theme.paint(inner, props);
}

/** With the same string as before, it costs nothing. */
const Row = memo(function Row({ children }: { children: ReactNode }) {
  return <InkText wrap="truncate">{children}</InkText>;
});

/** Ink's `Text`, with a tone from the theme, cut to one row, and rid of escape codes in its text. */
export function Text({ children, ...look }: TextProps) {
  const theme = useTheme();
  if (children === undefined || children === null) return null;
  const inner = flatten(children, theme);
  return (
    <Row>
      {typeof inner === 'string' ? (
        theme.paint(inner, look)
      ) : (
        <Transform transform={(text) => theme.paint(text, look)}>{inner}</Transform>
      )}
    </Row>
  );
}

/** Exactly `width` cells of a row. It is not a `Box`, because laying out hundreds would make every key slow. */
export function Cell({ children, ...room }: CellProps) {
  return widthOf(children) === 0 ? (
    ' '.repeat(room.width)
  ) : (
    <Transform transform={(text) => fitted(text, room)}>{children}</Transform>
  );
}

/** The cells that some text takes. An element counts as its `width`, or else as its children. */
export function widthOf(node: ReactNode): number {
  if (typeof node === 'string' || typeof node === 'number') return cellWidth(printable(String(node)));
  if (Array.isArray(node)) return node.reduce((sum: number, child: ReactNode) => sum + widthOf(child), 0);
  return isValidElement<Parent>(node) ? (node.props.width ?? widthOf(node.props.children)) : 0;
}

interface ParagraphProps {
  tone?: Tone;
  /** At most this many, the last ending in an ellipsis. */
  rows?: number;
  width?: number;
  children: string;
}

export function Paragraph({ tone, rows, width, children }: ParagraphProps) {
  const room = useSize();
  return (
    <Box flexDirection="column" flexShrink={0}>
      {wrapRows(printable(children), width ?? room.width, rows).map((row, index) => (
        <Text key={index} tone={tone}>
          {row}
        </Text>
      ))}
    </Box>
  );
}

/** Each of the children that is there, as a `Text` that starts with the separator unless it is the first. */
export function separated(children: ReactNode, separator: string): ReactNode[] {
  return Children.toArray(children)
    .filter((child) => child !== '')
    .map((child, index) => (
      <Text key={index}>
        {index > 0 && <Text tone="muted">{separator}</Text>}
        {child}
      </Text>
    ));
}

/** Puts its children on one row, with a dot between them. */
export function Dotted({ children }: { children: ReactNode }) {
  return <Text>{separated(children, ' · ')}</Text>;
}

export interface Glyphs {
  text: string;
  tone?: Tone;
  inverse?: boolean;
}

/** A row of a chart or a grid. Neighbours in one style share an element, since a grid has a thousand cells. */
export function Strip({ cells }: { cells: readonly Glyphs[] }) {
  const runs: Glyphs[] = [];
  for (const cell of cells) {
    const last = runs.at(-1);
    if (last && last.tone === cell.tone && !last.inverse && !cell.inverse) last.text += cell.text;
    else runs.push({ ...cell });
  }
  return (
    <Text>
      {runs.map(({ text, tone, inverse }, index) =>
        tone || inverse ? (
          <Text key={index} tone={tone} inverse={inverse}>
            {text}
          </Text>
        ) : (
          text
        ),
      )}
    </Text>
  );
}
