import { Box } from 'ink';
import { memo } from 'react';
import { civilParts, weekdayOf, type Day } from '../../core/calendar';
import type { Heatmap } from '../../features/reports/rules/heatmap';
import { contains, type Span } from '../../core/range';
import { monthName, WEEKDAYS } from '../../text/format';
import { useHistory, useRange, useTheme } from '../hooks/contexts';
import { useClick } from '../hooks/use-click';
import { Strip, type Glyphs } from '../widgets/Text';

export const WEEKDAY_WIDTH = 4;

interface CalendarProps {
  heatmap: Heatmap;
  year: Span;
  /** The first day of the first column. */
  start: Day;
  weeks: number;
  /** The columns that a day takes: its glyph, and at least one blank so that it stands apart. */
  cell: number;
  cursor: Day | null;
  /** Leaves out the row of months. */
  bare?: boolean;
}

const weekStarts = (start: Day, weeks: number): Day[] => Array.from({ length: weeks }, (_, week) => start + week * 7);

const WeekdayRow = memo(function WeekdayRow(props: CalendarProps & { row: number }) {
  const { heatmap, year, start, weeks, cell, cursor, row } = props;
  const theme = useTheme();
  const { today } = useHistory();
  function glyphOn(day: Day): Glyphs {
    const level = heatmap.levels.get(day);
    if (day === cursor) return { text: '◆'.padEnd(cell), tone: 'strong' };
    if (level) return { text: theme.heatGlyph(level).padEnd(cell), tone: `heat${level}` };
    return { text: (contains(year, day) && day <= today ? '·' : '').padEnd(cell), tone: 'muted' };
  }
  const label: Glyphs = {
    text: (row % 2 === 0 ? WEEKDAYS[weekdayOf(start + row)]! : '').padEnd(WEEKDAY_WIDTH),
    tone: 'muted',
  };
  return <Strip cells={[label, ...weekStarts(start, weeks).map((first) => glyphOn(first + row))]} />;
});

/** Month names, with a line over the weeks of the chosen range. */
function MonthRow({ year, start, weeks, cell }: CalendarProps) {
  const range = useRange();
  const firstDays = weekStarts(start, weeks);
  let names = '';
  firstDays.forEach((first, week) => {
    const last = first + 6;
    if (civilParts(last).date <= 7 && contains(year, last)) names = names.padEnd(week * cell) + monthName(last);
  });
  const cells = [...names.padEnd(weeks * cell - 1)].map((letter, x): Glyphs => {
    const first = start + Math.floor(x / cell) * 7;
    const inRange = range.unit !== 'all' && first <= range.to && first + 6 >= range.from;
    return inRange ? { text: letter.replace(' ', '─'), tone: 'accent' } : { text: letter, tone: 'muted' };
  });
  return <Strip cells={[{ text: ' '.repeat(WEEKDAY_WIDTH) }, ...cells]} />;
}

/** Some weeks of a year: a column for each, and a row for each weekday. */
export function Calendar({ onChoose, ...props }: CalendarProps & { onChoose?(day: Day): void }) {
  const { start, cursor, year, weeks, cell, bare } = props;
  const box = useClick(({ x, y }) => {
    const week = Math.floor((x - WEEKDAY_WIDTH) / cell);
    const row = bare ? y : y - 1;
    const day = start + week * 7 + row;
    if (week >= 0 && week < weeks && row >= 0 && contains(year, day)) onChoose?.(day);
  });
  return (
    <Box ref={box} flexDirection="column">
      {!bare && <MonthRow {...props} />}
      {WEEKDAYS.map((name, row) => {
        const here = cursor !== null && (cursor - start) % 7 === row;
        return <WeekdayRow key={name} {...props} row={row} cursor={here ? cursor : null} />;
      })}
    </Box>
  );
}
