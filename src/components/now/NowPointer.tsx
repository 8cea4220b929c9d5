import { useEffect, useState } from 'react';
import { isRunning, latestSession } from '../../features/now/rules/session';
import { useHistory, useShell } from '../hooks/contexts';
import { Text } from '../widgets/Text';

export const NOW_KEY = '0';
const LOOK_AGAIN_MS = 60_000;

/** Names the key that opens Now, for as long as a session runs. */
export function NowPointer() {
  const history = useHistory();
  const { now } = useShell();
  const [, tick] = useState(0);
  const session = latestSession(history);
  const running = session !== undefined && isRunning(session, now(), history.sessionGapSeconds ?? 0);
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => tick((ticks) => ticks + 1), LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, [running]);
  if (!running) return null;
  return (
    <Text>
      <Text tone="good">● </Text>
      press <Text tone="accent">{NOW_KEY}</Text> to follow along
    </Text>
  );
}
