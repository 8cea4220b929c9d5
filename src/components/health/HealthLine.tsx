import { Box } from 'ink';
import type { Scope } from '../../core/scope';
import { useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { bind, defineKeys } from '../keymap';
import { Text } from '../widgets/Text';
import { HealthView } from './HealthView';
import { useHealthNotice } from './use-health';

const KEYS = defineKeys('A notice', { open: bind('H', 'see what is wrong with these figures, and how to fix it') });

/** One line when the figures for the scope are off, and nothing otherwise. */
export function HealthLine({ span, game }: Scope) {
  const { open } = useShell();
  const notice = useHealthNotice({ span, game });
  useKeys(KEYS, { open: notice !== null && (() => open(<HealthView game={game} noticed={{ span, game }} />)) });
  if (!notice) return null;
  return (
    <Box flexShrink={0}>
      <Text tone="warning">{notice.text}</Text>
      <Box flexShrink={0}>
        <Text tone="muted">
          {' · '}
          <Text tone="accent">H</Text> health
        </Text>
      </Box>
    </Box>
  );
}
