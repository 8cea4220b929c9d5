import { Box } from 'ink';
import { memo } from 'react';
import { civilParts, type Day } from '../../core/calendar';
import type { Heatmap } from '../../features/reports/rules/heatmap';
import { contains, type Span } from '../../core/range';
import { monthName, WEEKDAYS } from '../../text/format';
import { useHistory, useRange, useTheme } from '../hooks/contexts';
import { Strip, type Glyphs } from '../widgets/Text';

export const WEEKDAY_WIDTH = 4;

interface CalendarProps {
  heatmap: Heatmap;
  year: Span;
  /** The Monday of the first column. */
  start: Day;
  weeks: number;
  /** The columns that a day takes: its glyph, and at least one blank so that it stands apart. */
  cell: number;
  cursor: Day | null;
}

const mondaysOf = (start: Day, weeks: number): Day[] => Array.from({ length: weeks }, (_, week) => start + week * 7);

const WeekdayRow = memo(function WeekdayRow(props: CalendarProps & { weekday: number }) {
  const { heatmap, year, start, weeks, cell, cursor, weekday } = props;
  const theme = useTheme();
  const { today } = useHistory();
  function glyphOn(day: Day): Glyphs {
    const level = heatmap.levels.get(day);
    if (day === cursor) return { text: '◆'.padEnd(cell), tone: 'strong' };
    if (level) return { text: theme.heatGlyph(level).padEnd(cell), tone: `heat${level}` };
    return { text: (contains(year, day) && day <= today ? '·' : '').padEnd(cell), tone: 'muted' };
  }
  const label: Glyphs = { text: (weekday % 2 === 0 ? WEEKDAYS[weekday]! : '').padEnd(WEEKDAY_WIDTH), tone: 'muted' };
  return <Strip cells={[label, ...mondaysOf(start, weeks).map((monday) => glyphOn(monday + weekday))]} />;
});

/** Month names, with a line over the weeks of the chosen range. */
function MonthRow({ year, start, weeks, cell }: CalendarProps) {
  const range = useRange();
  const mondays = mondaysOf(start, weeks);
  let names = '';
  mondays.forEach((monday, week) => {
    const sunday = monday + 6;
    if (civilParts(sunday).date <= 7 && contains(year, sunday)) names = names.padEnd(week * cell) + monthName(sunday);
  });
  const cells = [...names.padEnd(weeks * cell - 1)].map((letter, x): Glyphs => {
    const monday = start + Math.floor(x / cell) * 7;
    const inRange = range.unit !== 'all' && monday <= range.to && monday + 6 >= range.from;
    return inRange ? { text: letter.replace(' ', '─'), tone: 'accent' } : { text: letter, tone: 'muted' };
  });
  return <Strip cells={[{ text: ' '.repeat(WEEKDAY_WIDTH) }, ...cells]} />;
}

/** Some weeks of a year: a column for each, and a row for each weekday. */
export function Calendar(props: CalendarProps) {
  const { start, cursor } = props;
  return (
    <Box flexDirection="column">
      <MonthRow {...props} />
      {WEEKDAYS.map((name, weekday) => {
        const here = cursor !== null && (cursor - start) % 7 === weekday;
        return <WeekdayRow key={name} {...props} weekday={weekday} cursor={here ? cursor : null} />;
      })}
    </Box>
  );
}
