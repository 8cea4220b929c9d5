import { Box } from 'ink';
import { plural } from '../../text/format';
import { useSettled, useSize, useStatus } from '../hooks/contexts';
import { Paragraph, Text, widthOf } from '../widgets/Text';

/** What the reader should know about the database, a sentence each. */
export function useNotices(): string[] {
  const { notices } = useStatus();
  const { undatedLines } = useSettled();
  if (undatedLines === 0) return notices;
  return [...notices, `${plural(undatedLines, 'line')} without a usable timestamp: in no figure.`];
}

/** One row of notices, which the help screen has in full, or why the figures are out of date. */
export function Notices() {
  const { failure } = useStatus();
  const { width } = useSize();
  const text = useNotices().join(' ');
  if (failure)
    return (
      <Paragraph tone="bad" rows={3}>
        {failure}
      </Paragraph>
    );
  if (!text) return null;
  return (
    <Box columnGap={1}>
      <Text tone="warning">{text}</Text>
      {widthOf(text) > width && (
        <Box flexShrink={0}>
          <Text tone="accent">? more</Text>
        </Box>
      )}
    </Box>
  );
}
