import { Box, Text, useStdin } from 'ink';
import { memo, useLayoutEffect, useSyncExternalStore, type ReactElement } from 'react';
import { toAscii } from '../ascii';
import type { Line } from '../line';
import { keyDecoder } from '../terminal/keys';
import type { Theme } from '../theme';
import type { Screen } from './screen';

/** One string for a row: an Ink node for each of a grid's thousand cells would take a second to lay out. */
function styled(row: Line, theme: Theme): string {
  let [output, current] = ['', ''];
  for (const { text, role, inverse } of row) {
    const style = (role ? theme.sgr(role) : '') + (inverse ? '\x1b[7m' : '');
    if (style !== current && text !== '') output += `${current && '\x1b[0m'}${(current = style)}`;
    output += theme.ascii ? toAscii(text) : text;
  }
  return current ? `${output}\x1b[0m` : output.trimEnd();
}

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
