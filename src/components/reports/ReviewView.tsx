import { useMemo, useState } from 'react';
import { allTime } from '../../core/history';
import { rangeAround, stepRange } from '../../core/range';
import { linesToPost } from '../../features/reports/review-wording';
import { dayToReview, reviewOf, type Subject } from '../../features/reports/rules/review';
import { useBackend, useHistory, useSettled, useRange, useShell } from '../hooks/contexts';
import { useCopy } from '../hooks/use-copy-line';
import { useKeys } from '../hooks/use-keys';
import { useLoad } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState } from '../widgets/Layout';
import { ReviewPoster } from './ReviewPoster';

const KEYS = defineKeys('A review', { copy: bind('c', 'copy its figures as a few lines of text', 'copy') });
const PERIOD_KEYS = defineKeys('A year or a month in review', {
  step: bind('[ ]', 'an earlier or later one', 'earlier/later'),
  unit: bind('m y', 'a month or a year', 'month/year'),
});

function ReviewOf({ subject }: { subject: Subject }) {
  const backend = useBackend();
  const history = useHistory();
  const copy = useCopy();
  const review = useMemo(() => reviewOf(history, subject), [history, subject]);
  const { value, error } = useLoad(
    async () => ({ subject, firstSeen: await backend.firstSeen(review.span, subject.game) }),
    [useSettled(), subject],
  );
  const firstSeen = value?.subject === subject ? value.firstSeen : null;
  useView({ title: 'Review' });
  useKeys(KEYS, { copy: review.daysRead > 0 && (() => copy(linesToPost(review, firstSeen))) });

  if (error) return <EmptyState>{error}</EmptyState>;
  return <ReviewPoster review={review} firstSeen={firstSeen} />;
}

export function GameReviewView({ game }: { game: string }) {
  const history = useSettled();
  const { from, to } = allTime(history);
  const subject = useMemo((): Subject => ({ range: { unit: 'all', from, to }, game }), [from, to, game]);
  return <ReviewOf subject={subject} />;
}

/** Opens on the year in which the range ends. */
export function ReviewView() {
  const history = useHistory();
  const chosen = useRange();
  const { say } = useShell();
  const [day, setDay] = useState(() => dayToReview(history, chosen));
  const [unit, setUnit] = useState<'month' | 'year'>('year');
  const subject = useMemo(() => ({ range: rangeAround(unit, day), game: null }), [unit, day]);

  function step(later: number): void {
    const next = stepRange(subject.range, later ? 1 : -1);
    if (later && next.from > history.today) say('That is the future.');
    else if (!later && next.to < allTime(history).from) say(`Nothing was read before this ${unit}.`);
    else setDay(dayToReview(history, next));
  }
  useKeys(PERIOD_KEYS, { step, unit: (year) => setUnit(year ? 'year' : 'month') });
  return <ReviewOf subject={subject} />;
}
