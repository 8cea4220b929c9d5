import { Box } from 'ink';
import type { ReportedFinding } from '../../features/health/report';
import { findingSize, findingTime, oneRow, storedText } from '../../features/health/wording';
import { dotted } from '../../text/format';
import { useSize } from '../hooks/contexts';
import { Labelled } from '../widgets/Layout';
import { Paragraph, Text } from '../widgets/Text';

const LABEL_WIDTH = 8;
/** The rows that the detail takes besides its examples, and that each example takes, when there is room for gaps. */
const ROOMY = { rest: 6, example: 3 };

/** What went wrong, as many examples as fit, and the command that deals with it. */
export function FindingDetail({ finding }: { finding: ReportedFinding }) {
  const { width, height } = useSize();
  const fitting = Math.floor((height - ROOMY.rest) / ROOMY.example);
  const gap = Number(fitting > 0);
  return (
    <Box flexDirection="column" gap={gap}>
      <Box flexDirection="column">
        <Text tone="heading">{dotted(findingSize(finding), findingTime(finding))}</Text>
        <Paragraph rows={2}>{finding.explanation}</Paragraph>
      </Box>
      {finding.examples.slice(0, Math.max(1, fitting)).map(({ before, after }, index) => (
        <Box key={index} flexDirection="column">
          <Labelled label="Stored" width={LABEL_WIDTH}>
            <Text>{storedText(before)}</Text>
          </Labelled>
          {after !== '' && after !== storedText(before) && (
            <Labelled label="Read" width={LABEL_WIDTH}>
              <Text tone="good">{oneRow(after)}</Text>
            </Labelled>
          )}
        </Box>
      ))}
      <Labelled label="Fix" width={LABEL_WIDTH}>
        <Paragraph tone="muted" rows={1 + gap} width={width - LABEL_WIDTH}>
          {finding.fix}
        </Paragraph>
      </Labelled>
    </Box>
  );
}
