// When the past is settled again. Times are milliseconds on a clock that is never set.

/** This long without a line is a break in the reading. */
export const BREAK_MS = 60_000;
/** With the wait before it and the check after it, an edit of an old line shows within five minutes. */
const LONGEST_TAIL_MS = 270_000;
/** The same, within half a minute, when no line follows the edit. */
const LONGEST_WAIT_MS = 20_000;
const RETRY_MS = 3000;
/** The rest between two settlings, in multiples of what the first took. Doubt stops new lines from showing. */
const REST = { changed: 20, doubt: 1 };

export type WatchState =
  /** Nothing has been written since the last settling. */
  | { phase: 'settled'; settleAt: typeof Infinity }
  /** Lines are coming, and show as the tail. */
  | { phase: 'reading'; settleAt: number; deadline: number }
  /** Something other than a line has been written, while nobody was reading. */
  | { phase: 'changed'; settleAt: number }
  /** The figures may be wrong, and the tail cannot mend them. */
  | { phase: 'doubt'; settleAt: number }
  | { phase: 'settling'; settleAt: typeof Infinity }
  /** gsm.db could not be read. */
  | { phase: 'failed'; settleAt: number };

/** What a look at the world found: the tail has changed, gsm.db has changed but not in its tail, or doubt. */
export type Finding = 'line' | 'write' | 'doubt';

export interface LastSettling {
  endedAt: number;
  tookMs: number;
}

export const AT_LAUNCH: WatchState = { phase: 'doubt', settleAt: -Infinity };
export const SETTLED: WatchState = { phase: 'settled', settleAt: Infinity };
export const SETTLING: WatchState = { phase: 'settling', settleAt: Infinity };
export const failedAt = (now: number): WatchState => ({ phase: 'failed', settleAt: now + RETRY_MS });

export function nextState(state: WatchState, finding: Finding, now: number, last: LastSettling): WatchState {
  const afterRest = (phase: keyof typeof REST): WatchState => ({
    phase,
    settleAt: last.endedAt + Math.min(LONGEST_WAIT_MS, last.tookMs * REST[phase]),
  });
  const reading = (deadline: number): WatchState => ({
    phase: 'reading',
    settleAt: Math.min(deadline, now + BREAK_MS),
    deadline,
  });
  switch (state.phase) {
    case 'settled':
    case 'changed':
      if (finding === 'line') return reading(now + LONGEST_TAIL_MS);
      return afterRest(finding === 'write' ? 'changed' : 'doubt');
    case 'reading':
      if (finding === 'line') return reading(state.deadline);
      if (finding === 'write') return { ...state, settleAt: Math.min(state.settleAt, now + LONGEST_WAIT_MS) };
      return afterRest('doubt');
    case 'failed':
      return afterRest('doubt');
    case 'doubt':
    case 'settling':
      return state;
  }
}
