import { useMemo, useState } from 'react';
import { allTime } from '../../core/history';
import { stepRange } from '../../core/range';
import { yearOf, yearReview } from '../../features/reports/rules/year-review';
import { useBackend, useHistory, useSettled, useRange, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useLoad } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState } from '../widgets/Layout';
import { ReviewPoster } from './ReviewPoster';

const KEYS = defineKeys('A year in review', { step: bind('[ ]', 'an earlier or later year', 'year') });

/** Opens on the year in which the range ends. */
export function ReviewView() {
  const backend = useBackend();
  const history = useHistory();
  const range = useRange();
  const { say } = useShell();
  const [wholeYear, setWholeYear] = useState(() => yearOf(history, range));
  const review = useMemo(() => yearReview(history, wholeYear), [history, wholeYear]);
  const { year, span } = review;
  const { value, error } = useLoad(
    async () => ({ year, firstSeen: await backend.firstSeen(span) }),
    [useSettled(), year],
  );
  useView({ title: 'Review' });

  function step(later: number): void {
    const next = stepRange(wholeYear, later ? 1 : -1);
    if (later && next.from > history.today) say('That is the future.');
    else if (!later && next.to < allTime(history).from) say('Nothing was read before this year.');
    else setWholeYear(next);
  }
  useKeys(KEYS, { step });

  if (error) return <EmptyState>{error}</EmptyState>;
  return <ReviewPoster review={review} firstSeen={value?.year === year ? value.firstSeen : null} />;
}
