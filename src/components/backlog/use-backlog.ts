import { useMemo } from 'react';
import { planBacklog, type BacklogPlan, type BacklogTerms, type BacklogTitle } from '../../features/backlog/rules/plan';
import { addedMessage } from '../../features/backlog/wording';
import { useBackend, useHistory, useSettled, useShell } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';

/** `plan` is null until it has loaded. */
export function useBacklog({ secondsPerDay, deadline }: BacklogTerms = {}): {
  plan: BacklogPlan | null;
  error?: string;
} {
  const backend = useBackend();
  const history = useHistory();
  const { value: entries, error } = useLoad(() => backend.backlog(), [useSettled()]);
  const plan = useMemo(
    () => (entries ? planBacklog(history, entries, { secondsPerDay, deadline }) : null),
    [history, entries, secondsPerDay, deadline],
  );
  return { plan, error };
}

export function useAddToBacklog(): (title: BacklogTitle) => void {
  const backend = useBackend();
  const { say, track } = useShell();
  return (title) =>
    track(backend.addToBacklog(title).then((isNew) => say(`${addedMessage(title.title, isNew)} B shows it.`, 'good')));
}
