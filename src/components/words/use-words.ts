import { useEffect, useState } from 'react';
import type { WordListQuery, WordListReport } from '../../features/words/reports';
import { isComplete } from '../../features/words/rules/counted-lines';
import { useBackend, useSettled, useSettings, useVisible } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';

const WHILE_COUNTING_MS = 3000;

export interface LoadedWords {
  report?: WordListReport & { quickStartDue: boolean };
  /** The query that `report` answers, which lags behind while the next one loads. */
  answered?: WordListQuery;
  error?: string;
  reload(): void;
}

/** The words for a query. If some lines are not counted yet, it starts the job and keeps up with it. */
export function useWords(query: WordListQuery): LoadedWords {
  const backend = useBackend();
  const history = useSettled();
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
