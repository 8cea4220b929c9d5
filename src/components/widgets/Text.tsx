// eslint-disable-next-line @typescript-eslint/no-restricted-imports
import { Box, Text as InkText, type TextProps } from 'ink';
import { Children, Fragment, isValidElement, type ReactNode } from 'react';
import { cellWidth, printable, wrap as wrapRows } from '../../text/cells';
import { useSize, useTheme } from '../hooks/contexts';
import type { Tone } from '../theme';

type Parent = { children?: ReactNode; width?: number };

function safe(node: ReactNode): ReactNode {
  if (typeof node === 'string') return printable(node);
  if (Array.isArray(node)) return node.map(safe);
  if (!isValidElement<Parent>(node) || node.type !== Fragment) return node;
  return <Fragment key={node.key}>{safe(node.props.children)}</Fragment>;
}

/** Ink's `Text`, with a tone from the theme, cut to one row unless told to wrap, and rid of escape codes in its text. */
export function Text({ tone, children, ...props }: TextProps & { tone?: Tone }) {
  const theme = useTheme();
  return (
    <InkText wrap="truncate" {...(tone && theme.look(tone))} {...props}>
      {safe(children)}
    </InkText>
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
