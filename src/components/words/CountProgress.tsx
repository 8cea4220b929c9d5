import { Box } from 'ink';
import { useState } from 'react';
import type { WordProgress } from '../../features/words/rules/counted-lines';
import { duration, percent } from '../../text/format';
import { useShell, useSize } from '../hooks/contexts';
import { ProgressBar } from '../widgets/Bars';
import { Text } from '../widgets/Text';

/** How far the count of words is, and how long the rest will take at the pace seen since this first showed. */
export function CountProgress({ progress: { countedLines, lines } }: { progress: WordProgress }) {
  const { now } = useShell();
  const { width } = useSize();
  const [first] = useState({ countedLines, at: now() });
  const counted = countedLines - first.countedLines;
  const secondsLeft = counted > 0 ? ((now() - first.at) / counted) * (lines - countedLines) : null;
  return (
    <Box columnGap={1} flexShrink={0}>
      <Text tone="warning">{width >= 70 ? 'Counting words, newest first' : 'Counting'}</Text>
      <ProgressBar fraction={countedLines / lines} width={Math.min(40, Math.floor(width / 4))} />
      <Text>
        {percent(countedLines / lines)}
        {secondsLeft !== null && <Text tone="muted"> · {duration(secondsLeft)} left</Text>}
      </Text>
    </Box>
  );
}
