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
};

/** Digits and commas, three rows high. Without block characters they are plain text. */
export function BigNumber({ children: text }: { children: string }) {
  const { ascii } = useTheme();
  const rows = ascii ? [text] : [0, 1, 2].map((row) => [...text].map((digit) => GLYPHS[digit]![row]).join(' '));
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
