import { Box } from 'ink';
import { useTheme } from '../hooks/contexts';
import { Text } from '../widgets/Text';

/** Each character's three rows. */
const GLYPHS: Record<string, string[]> = {
  0: ['█▀█', '█ █', '▀▀▀'],
  1: ['▀█ ', ' █ ', '▀▀▀'],
  2: ['▀▀█', '█▀▀', '▀▀▀'],
  3: ['▀▀█', ' ▀█', '▀▀▀'],
  4: ['█ █', '▀▀█', '  ▀'],
  5: ['█▀▀', '▀▀█', '▀▀▀'],
  6: ['█▀▀', '█▀█', '▀▀▀'],
  7: ['▀▀█', '  █', '  ▀'],
  8: ['█▀█', '█▀█', '▀▀▀'],
  9: ['█▀█', '▀▀█', '▀▀▀'],
  ',': [' ', ' ', '█'],
  ':': ['▄', '▄', ' '],
  '–': ['   ', '▀▀▀', '   '],
};

/** Three rows high, or six. */
export type BigScale = 1 | 2;

const rowsOf = (text: string): string[] =>
  [0, 1, 2].map((row) => [...text].map((digit) => GLYPHS[digit]![row]).join(' '));

/** Gives each half of a cell a row of its own, and twice the width. Only a comma's tail reaches the sixth. */
const doubled = (rows: string[]): string[] =>
  rows.flatMap((row) =>
    ['█▀', '█▄'].map((filled) => row.replace(/./g, (cell) => (filled.includes(cell) ? '██' : '  '))),
  );

export const bigWidth = (text: string, scale: BigScale): number => rowsOf(text)[0]!.length * scale;

/** Digits and their separators in blocks. ASCII has no half blocks, so there the smaller size is plain text. */
export function BigNumber({ scale = 1, children: text }: { scale?: BigScale; children: string }) {
  const { ascii } = useTheme();
  const rows = scale === 2 ? doubled(rowsOf(text)) : ascii ? [text] : rowsOf(text);
  return (
    <Box flexDirection="column" flexShrink={0}>
      {rows.map((row, index) => (
        <Text key={index} tone="heading">
          {row}
        </Text>
      ))}
    </Box>
  );
}
