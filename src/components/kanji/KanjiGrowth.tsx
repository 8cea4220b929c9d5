import { bucketize, chartSpan } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import { count } from '../../text/format';
import { useHistory, useRange, useSize } from '../hooks/contexts';
import { AXIS_WIDTH, LineChart } from '../widgets/Charts';
import { Section } from '../widgets/Layout';
import { bucketLabel } from '../widgets/metrics';

/** How many different kanji had been read by each point of the range. */
export function KanjiGrowth({ firstSightings }: { firstSightings: readonly Day[] }) {
  const { today } = useHistory();
  const sightings = firstSightings.map((day) => ({ day }));
  const span = chartSpan(useRange(), sightings, today);
  const { unit, buckets } = bucketize(sightings, span, useSize().width - AXIS_WIDTH);
  const knownBy = (day: Day): number => firstSightings.findLastIndex((first) => first <= day) + 1;
  const points = buckets.map(({ from, to }, index) => ({
    value: from <= today ? knownBy(to) : null,
    label: bucketLabel(buckets, index, unit),
  }));
  const known = knownBy(span.to);
  const note = `${count(known)} · ${count(known - knownBy(span.from - 1))} new in this range`;
  return (
    <Section title="Distinct kanji over time" note={note} flexGrow={1}>
      <LineChart points={points} scale={{ format: count }} />
    </Section>
  );
}
