import { Box } from 'ink';
import type { Scope } from '../../core/scope';
import type { HealthNotice } from '../../features/health/notice';
import { useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { bind, defineKeys } from '../keymap';
import { SessionAt } from '../reports/LinesView';
import { Text } from '../widgets/Text';
import { HealthView } from './HealthView';
import { useHealthNotice } from './use-health';

const KEYS = defineKeys('A notice', { open: bind('H', 'see what is wrong with these figures, and how to fix it') });

/** One line when the figures for the scope are off, and nothing otherwise. */
export function HealthLine({ span, game }: Scope) {
  const { open } = useShell();
  const notice = useHealthNotice({ span, game });
  const viewOf = ({ about, cause }: HealthNotice) =>
    about ? (
      <SessionAt {...about} selected={cause === 'unread'} />
    ) : (
      <HealthView game={game} noticed={{ span, game }} />
    );
  useKeys(KEYS, { open: notice !== null && (() => open(viewOf(notice))) });
  if (!notice) return null;
  return (
    <Box flexShrink={0}>
      <Text tone="warning">{notice.text}</Text>
      <Box flexShrink={0}>
        <Text tone="muted">
          {' · '}
          <Text tone="accent">H</Text> {notice.about ? 'session' : 'health'}
        </Text>
      </Box>
    </Box>
  );
}
