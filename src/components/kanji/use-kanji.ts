import { useMemo, useState } from 'react';
import type { Span } from '../../core/range';
import { withTailKanji, type KanjiReport } from '../../data/rollup/kanji-counts';
import { useBackend, useHistory, useSettled } from '../hooks/contexts';
import { useLatest } from '../hooks/use-latest';
import { useLoad } from '../hooks/use-load';

/** The kanji of a span. All of history is counted only when it has been settled again, and new lines are added here. */
export function useKanji(span: Span, game: string | null): { report?: KanjiReport; error?: string } {
  const backend = useBackend();
  const settled = useSettled();
  const { tail, today } = useHistory();
  const latest = useLatest(settled);
  const load = async () => ({ counted: await backend.kanji(span, game), settled: latest.current, span, game });
  const { value, error } = useLoad(load, [settled, span, game]);
  // While the next count loads, the last one keeps the tail that went with it.
  const [added, setAdded] = useState(tail);
  if (tail && tail !== added && tail.settled === value?.settled) setAdded(tail);
  if (!tail && added?.settled === settled) setAdded(undefined);
  const kanji = added && added.settled === value?.settled ? added.kanji : undefined;
  const report = useMemo(
    () => value && withTailKanji(value.counted, kanji ?? [], { ...value, today }),
    [value, kanji, today],
  );
  return { report, error };
}
