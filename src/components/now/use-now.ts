import { useEffect, useState } from 'react';
import { isRunning } from '../../features/now/rules/session';
import type { NowReport } from '../../worker/api/now';
import { useBackend, useHistory, useShell, useVisible } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';

export interface Now {
  /** Null if nothing has ever been read. */
  report?: NowReport | null;
  /** Whether the words of history have to be counted before any can be called new. */
  counting: boolean;
  error?: string;
}

/** Whether the backend is finding new words. It holds the analyser only for as long as they are wanted. */
function useFollowedWords(wanted: boolean): { following: boolean; counting: boolean; error?: string } {
  const backend = useBackend();
  const [counts, setCounts] = useState(0);
  const follow = useLoad(async () => (wanted ? backend.followWords() : null), [wanted, counts]);
  useEffect(() => (wanted ? () => void backend.leaveWords().catch(() => undefined) : undefined), [wanted, backend]);
  const counting = wanted && follow.value === false;
  const count = async () => (counting ? backend.runJob('word_index').finally(() => setCounts(counts + 1)) : null);
  const job = useLoad(count, [counting]);
  const failure = job.value?.status === 'failed' ? job.value.detail : undefined;
  return { following: wanted && follow.value === true, counting, error: follow.error ?? job.error ?? failure };
}

/** The running or last session, loaded again with every line. */
export function useNow(lineCount: number, withWords: boolean): Now {
  const backend = useBackend();
  const history = useHistory();
  const visible = useVisible();
  // The figures come first, since starting on the words takes seconds.
  const [drawn, setDrawn] = useState(false);
  const words = useFollowedWords(withWords && visible && drawn);
  const { value, error } = useLoad(() => backend.now(lineCount), [history, lineCount, words.following]);
  if (value && !drawn) setDrawn(true);
  return { report: value, counting: words.counting, error: error ?? words.error };
}

export type Presence = 'reading' | 'paused' | 'away' | 'over';

function presenceAt(now: number, { session, awayAt, paused, sessionGapSeconds }: NowReport): Presence {
  if (!isRunning(session, now, sessionGapSeconds)) return 'over';
  if (paused) return 'paused';
  return now >= awayAt ? 'away' : 'reading';
}

/** Whether the reader is there, and the whole minutes since the last line. It renders again only when either changes. */
export function usePresence(report: NowReport): { presence: Presence; idleMinutes: number } {
  const { now } = useShell();
  const visible = useVisible();
  const [, tick] = useState(0);
  const time = now();
  const presence = presenceAt(time, report);
  const idleMinutes = Math.max(0, Math.floor((time - report.session.end) / 60));
  const changesAt = presence === 'reading' ? report.awayAt : report.session.end + (idleMinutes + 1) * 60;
  useEffect(() => {
    if (!visible || presence === 'over') return;
    const timer = setTimeout(() => tick((ticks) => ticks + 1), Math.min(60, changesAt - time) * 1000 + 50);
    return () => clearTimeout(timer);
  });
  return { presence, idleMinutes };
}
