import { Box, Text, useStdin } from 'ink';
import { memo, useLayoutEffect, useSyncExternalStore, type ReactElement } from 'react';
import { styled } from '../terminal/ansi';
import { keyDecoder } from '../terminal/keys';
import type { Screen } from './screen';

const Row = memo(function Row({ text }: { text: string }): ReactElement {
  return <Text wrap="truncate">{text || ' '}</Text>;
});

export function App({ screen }: { screen: Screen }): ReactElement {
  const { rows, width } = useSyncExternalStore(screen.subscribe, screen.frame);
  const { stdin } = useStdin();
  useLayoutEffect(() => {
    const decode = keyDecoder((key) => screen.press(key));
    stdin.on('data', decode);
    return () => void stdin.off('data', decode);
  }, [screen, stdin]);
  return (
    <Box flexDirection="column" width={width}>
      {rows.map((row, y) => (
        <Row key={y} text={styled(row, screen.host.theme)} />
      ))}
    </Box>
  );
}
