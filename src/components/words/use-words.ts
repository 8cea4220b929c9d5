import { useEffect, useRef, useState } from 'react';
import type { WordListQuery, WordListReport } from '../../features/words/reports';
import type { History } from '../../core/history';
import { isComplete } from '../../features/words/rules/counted-lines';
import { useBackend, useHistory, useSettings, useVisible } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';

/** Counting even one new line means loading the dictionary, so views of words do not follow every line. */
const FOLLOW_MS = 15_000;
const WHILE_COUNTING_MS = 3000;

/** The history, as a dependency that changes at once after a quiet spell, but not again for a while. */
export function useSpacedHistory(): History {
  const history = useHistory();
  const [shown, setShown] = useState(history);
  const allowedAt = useRef(0);
  useEffect(() => {
    if (history === shown) return;
    const follow = (): void => {
      allowedAt.current = performance.now() + FOLLOW_MS;
      setShown(history);
    };
    if (performance.now() >= allowedAt.current) return follow();
    const timer = setTimeout(follow, allowedAt.current - performance.now());
    return () => clearTimeout(timer);
  }, [history, shown]);
  return shown;
}

export interface LoadedWords {
  report?: WordListReport;
  /** The query that `report` answers, which lags behind while the next one loads. */
  answered?: WordListQuery;
  error?: string;
  reload(): void;
}

/** The words for a query. If some lines are not counted yet, it starts the job and keeps up with it. */
export function useWords(query: WordListQuery): LoadedWords {
  const backend = useBackend();
  const history = useSpacedHistory();
  const visible = useVisible();
  const hideNames = useSettings()['words.hideNames'];
  const [reloads, setReloads] = useState(0);
  const reload = (): void => setReloads((count) => count + 1);
  const load = async () => ({ report: await backend.words(query), answered: query });
  const { value, error } = useLoad(load, [history, JSON.stringify(query), hideNames, reloads]);

  const counting = value !== undefined && !isComplete(value.report.progress);
  const count = async () => (counting ? backend.runJob('word_index').finally(reload) : null);
  const { value: run } = useLoad(count, [counting]);
  const failure = run?.status === 'failed' ? run.detail : undefined;
  useEffect(() => {
    if (!counting || !visible || failure) return;
    const timer = setInterval(reload, WHILE_COUNTING_MS);
    return () => clearInterval(timer);
  }, [counting, visible, failure]);
  return { ...value, error: error ?? failure, reload };
}
