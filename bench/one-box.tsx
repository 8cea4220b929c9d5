import { Box, render, Text } from 'ink';

render(
  <Box borderStyle="single">
    <Text>ready</Text>
  </Box>,
);
