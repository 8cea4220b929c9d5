import { useMemo } from 'react';
import { planBacklog, type BacklogPlan, type BacklogTerms, type BacklogTitle } from '../../features/backlog/rules/plan';
import { addedMessage } from '../../features/backlog/wording';
import { useBackend, useHistory, useSettled, useShell } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';

/** Null until it has loaded. */
export function useBacklog({ secondsPerDay, deadline }: BacklogTerms = {}): BacklogPlan | null {
  const backend = useBackend();
  const history = useHistory();
  const { value: entries } = useLoad(() => backend.backlog(), [useSettled()]);
  return useMemo(
    () => (entries ? planBacklog(history, entries, { secondsPerDay, deadline }) : null),
    [history, entries, secondsPerDay, deadline],
  );
}

export function useAddToBacklog(): (title: BacklogTitle) => void {
  const backend = useBackend();
  const { say, track } = useShell();
  return (title) =>
    track(backend.addToBacklog(title).then((isNew) => say(`${addedMessage(title.title, isNew)} B shows it.`, 'good')));
}
