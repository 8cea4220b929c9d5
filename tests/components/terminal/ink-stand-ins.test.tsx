import chalk from 'chalk';
import * as bundled from 'ink';
import { expect, it } from 'vitest';
import { Text } from '../../../src/components/widgets/Text';
import { openScreen } from '../../support/dashboard';
import { describeFrame } from '../../support/frames';

// Plain Ink draws with the colours that this says the terminal has.
chalk.level = 1;
const plain = await import('../../../node_modules/ink/build/index.js');
const { render } = await import('ink-testing-library');

const LAYOUTS = {
  borders: ({ Box, Text }) => (
    <Box borderStyle="round" borderColor="green" paddingX={1} width={30} justifyContent="space-between">
      <Text>星の本</Text>
      <Box borderStyle="double" borderDimColor>
        <Text>ab</Text>
      </Box>
    </Box>
  ),
  'nested styles': ({ Text }) => (
    <Text color="yellow" bold>
      a{' '}
      <Text color="blue" italic>
        b{' '}
        <Text underline inverse>
          猫
        </Text>{' '}
        c
      </Text>{' '}
      <Text strikethrough>d</Text> e
    </Text>
  ),
  backgrounds: ({ Box, Text }) => (
    <Box backgroundColor="blue" width={12} height={3} padding={1}>
      <Text color="red">猫 a</Text>
    </Box>
  ),
  truncation: ({ Box, Text }) => (
    <Box flexDirection="column" width={7}>
      {['truncate', 'truncate-start', 'truncate-middle'].map((wrap) => (
        <Text key={wrap} wrap={wrap}>
          abcdefghijkl
        </Text>
      ))}
      <Text wrap="truncate">あいうえお</Text>
    </Box>
  ),
  'hard wrapping and line breaks': ({ Box, Text, Newline }) => (
    <Box width={9}>
      <Box width={6}>
        <Text>
          あい<Text color="red">うえ</Text>お<Newline />x
        </Text>
      </Box>
      <Text>|</Text>
    </Box>
  ),
  'clipping and overlays': ({ Box, Text, Spacer, Transform }) => (
    <Box flexDirection="column" width={20}>
      <Box width={6} height={1} overflow="hidden">
        <Box flexShrink={0} marginLeft={-2}>
          <Text color="green">abcdefghijkl</Text>
        </Box>
      </Box>
      <Box>
        <Text color="red">0123456789</Text>
        <Spacer />
        <Transform transform={(text) => text.toUpperCase()}>
          <Text>end</Text>
        </Transform>
      </Box>
      <Box position="absolute" marginTop={1} marginLeft={3}>
        <Text bold>猫</Text>
      </Box>
    </Box>
  ),
};

it.each(Object.entries(LAYOUTS))('draws %s as plain Ink does', (_, layout) => {
  const reference = render(layout(plain));
  const expected = reference.lastFrame();
  reference.unmount();
  expect(describeFrame(openScreen(layout(bundled), { width: 100 }).raw, 40)).toBe(describeFrame(expected, 40));
});

it('wraps at spaces, and carries a style on to the next row', () => {
  const paragraph = (
    <bundled.Box width={9}>
      <bundled.Text wrap="wrap">
        one <bundled.Text color="red">two three</bundled.Text> four
      </bundled.Text>
    </bundled.Box>
  );
  expect(describeFrame(openScreen(paragraph).raw, 9).split('\n')).toEqual([
    'one two  ┃ red 4-6',
    'three    ┃ red 0-4',
    'four     ┃',
  ]);
});

it('lets no escape code through from text, however it is nested', () => {
  const text = '\x1b[31mred\x1b]0;title\x07\n';
  const { raw } = openScreen(
    <Text>
      {text}
      {[text]}
      <>{text}</>
    </Text>,
  );
  expect(raw).toBe('\ufffd[31mred\ufffd]0;title\ufffd '.repeat(3).trimEnd());
});
