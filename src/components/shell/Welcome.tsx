import { Box } from 'ink';
import { useState } from 'react';
import { useRenderer } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { ALWAYS_KEYS, bind, defineKeys } from '../keymap';
import { Paragraph, Text } from '../widgets/Text';
import { Frame } from './Frame';

const KEYS = defineKeys('Without a database', { demo: bind('d enter', 'open the demo', 'demo') });

/** Shown when no database was found. */
export function Welcome({ looked, onDemo }: { looked: readonly string[]; onDemo(): void }) {
  const { display } = useRenderer();
  const [building, setBuilding] = useState(false);
  function openDemo(): void {
    setBuilding(true);
    onDemo();
  }
  useKeys(KEYS, { demo: !building && openDemo });
  useKeys(ALWAYS_KEYS, { suspend: display.suspend, quit: () => display.quit?.(), redraw: () => display.redraw?.() });
  return (
    <Frame>
      <Box flexDirection="column" flexShrink={0}>
        <Text>
          <Text tone="strong">gsm-tui</Text> found no GameSentenceMiner database at:
        </Text>
        {looked.map((path) => (
          <Paragraph key={path} tone="muted" rows={2}>
            {path}
          </Paragraph>
        ))}
        <Box flexDirection="column" marginY={1}>
          <Text>If it is somewhere else, name the file or its folder:</Text>
          <Text tone="accent">{'  '}gsm-tui --db PATH</Text>
          <Text>
            <Text tone="accent">{'  '}gsm-tui config set db PATH</Text>
            {'  '}to remember it
          </Text>
        </Box>
        <Box marginBottom={1} gap={2}>
          <Text>Coming from another tracker?</Text>
          <Text tone="accent">gsm-tui import FILE</Text>
        </Box>
        {building ? (
          <Text>Building the demo…</Text>
        ) : (
          <Text>
            Press <Text tone="accent">d</Text> to look around a demo library.
          </Text>
        )}
      </Box>
    </Frame>
  );
}
