import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import { useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { bind, defineKeys } from '../keymap';
import { Pane, useGap } from '../widgets/Layout';
import { Scrolling } from '../widgets/Scrolling';
import { Text } from '../widgets/Text';

const KEYS = defineKeys('A preview on a small screen', { turn: bind('v', 'its summary, or the list of changes') });

/** With fewer rows left than this, the list has a page of its own. */
const SHORTEST_LIST = 2;

interface ProposalProps {
  /** A row each. None is ever left out, since any may be the reason to say no. */
  summary: ReactNode[];
  question: ReactNode;
  /** The list of changes. */
  children: ReactNode;
}

/** What is to be confirmed, above a question that is always in sight. */
export function Proposal({ summary, question, children }: ProposalProps) {
  const { height } = useSize();
  const gap = useGap();
  const [listing, setListing] = useState(false);
  const paged = summary.length + SHORTEST_LIST + 1 + 2 * gap > height;
  useKeys(KEYS, { turn: paged && (() => setListing(!listing)) });
  return (
    <Box flexDirection="column" flexGrow={1} gap={paged ? 0 : gap}>
      {!paged && (
        <Box flexDirection="column">
          {summary.map((row, index) => (
            <Text key={index}>{row}</Text>
          ))}
        </Box>
      )}
      <Pane>{paged && !listing ? <Scrolling columns={[summary]} /> : children}</Pane>
      {paged && (
        <Text tone="muted">
          <Text tone="accent">v</Text> {listing ? 'shows the summary' : 'lists the changes'}
        </Text>
      )}
      <Text>{question || ' '}</Text>
    </Box>
  );
}
