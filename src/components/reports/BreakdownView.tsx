import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import { totalsIn } from '../../core/totals';
import { rangeLabel } from '../../text/format';
import { useHistory, useRange, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Facts, Pane, useGap, WIDEN_HINT } from '../widgets/Layout';
import { Text } from '../widgets/Text';
import { Categories, HoursOfDay, TopDays } from './BreakdownPanels';

const KEYS = defineKeys('Breakdown', { page: bind('v', 'hours, top days, genres or types', 'next') });

const PAGES: { name: string; panel: ReactNode }[] = [
  { name: 'Hour of day', panel: <HoursOfDay /> },
  { name: 'Top days', panel: <TopDays /> },
  { name: 'Genres', panel: <Categories key="genre" grouping="genre" /> },
  { name: 'Types', panel: <Categories key="type" grouping="type" /> },
];

/** From this size all the panels show at once. */
const ROOMY = { width: 120, height: 28 };

function AllPanels() {
  return (
    <Box flexGrow={1} columnGap={4}>
      <Box flexDirection="column" flexGrow={1} flexBasis={0} gap={1}>
        <Pane flexGrow={3}>
          <HoursOfDay />
        </Pane>
        <Pane>
          <Categories grouping="type" />
        </Pane>
      </Box>
      <Box flexDirection="column" flexGrow={1} flexBasis={0} gap={1}>
        <Pane>
          <TopDays />
        </Pane>
        <Pane>
          <Categories grouping="genre" />
        </Pane>
      </Box>
    </Box>
  );
}

/** The range's reading by hour of day, by day, by genre and by type. */
export function BreakdownView() {
  const range = useRange();
  const { characters } = totalsIn(useHistory(), range);
  const { width, height } = useSize();
  const gap = useGap();
  const [page, setPage] = useState(0);
  const roomy = width >= ROOMY.width && height >= ROOMY.height;
  useKeys(KEYS, { page: !roomy && (() => setPage((page + 1) % PAGES.length)) });

  if (characters === 0) return <EmptyState hint={WIDEN_HINT}>{`Nothing was read in ${rangeLabel(range)}.`}</EmptyState>;
  if (roomy) return <AllPanels />;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Facts>
        {PAGES.map(({ name }, index) => (
          <Text key={name} tone={index === page ? 'heading' : 'muted'} underline={index === page}>
            {name}
          </Text>
        ))}
      </Facts>
      <Pane>{PAGES[page]!.panel}</Pane>
    </Box>
  );
}
