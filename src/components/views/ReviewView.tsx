import { useMemo } from 'react';
import { yearOf, yearReview } from '../../stats/year-review';
import { useBackend, useHistory, useRange } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';
import { ReviewPoster } from './ReviewPoster';

/** The year in which the range ends. */
export function ReviewView() {
  const backend = useBackend();
  const history = useHistory();
  const range = useRange();
  const review = useMemo(() => yearReview(history, yearOf(history, range)), [history, range]);
  const { year, span } = review;
  const { value } = useLoad(async () => ({ year, firstSeen: await backend.firstSeen(span) }), [history, year]);
  return <ReviewPoster review={review} firstSeen={value?.year === year ? value.firstSeen : null} />;
}
