import type { History } from '../core/history';
import { contains, type Span } from '../core/range';

/** Whether midnight fell inside a sitting, at the start or the end of any day of the span. */
function cutsSession({ days, sessionGapSeconds = 0 }: History, span: Span): boolean {
  return days.some((after, index) => {
    const before = days[index - 1];
    if (!before || !(contains(span, before.day) || contains(span, after.day))) return false;
    const [last, first] = [before.sessions.at(-1), after.sessions[0]];
    return last !== undefined && first !== undefined && first.start - last.end <= sessionGapSeconds;
  });
}

const ADVICE = {
  screen: 'rollover, in Settings (,), starts days later',
  command: '`gsm-tui config set rollover 4` starts days later.',
};

/** Points a late reader to `rollover`, unless they have set it. */
export function midnightHint(
  history: History,
  span: Span,
  rollover: number,
  where: keyof typeof ADVICE = 'screen',
): string | null {
  return rollover === 0 && cutsSession(history, span) ? `Midnight cut a session; ${ADVICE[where]}` : null;
}
