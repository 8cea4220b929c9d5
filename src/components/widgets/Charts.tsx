import { Box } from 'ink';
import type { Size } from '../../text/cells';
import { useSize, useTheme } from '../hooks/contexts';
import { Pane } from './Layout';
import { plotBars, type Plot, type Series } from './plot';
import { plotLine, type LineSeries } from './plot-line';
import { Paragraph, Strip, Text, type Glyphs } from './Text';

/** The room that the ticks of the vertical axis take. */
export const AXIS_WIDTH = 7;
/** The horizontal axis and its labels. */
const AXIS_HEIGHT = 2;
/** A title, one row of bars, the axis and its labels. */
export const LOWEST_CHART = 4;

/** Blanks take the colour before them, so that a row is a few runs rather than two for every bar. */
function inFewRuns(cells: readonly Glyphs[]): Glyphs[] {
  let tone: Glyphs['tone'];
  return cells.map((cell) => {
    if (cell.text === ' ') return { text: ' ', tone };
    tone = cell.tone;
    return cell;
  });
}

function Chart({ series: { points, empty }, plot }: { series: LineSeries; plot(size: Size): Plot }) {
  const { width, height } = useSize();
  if (empty && points.every(({ value, average }) => (value ?? average ?? null) === null))
    return <Paragraph tone="muted">{empty}</Paragraph>;
  if (height <= AXIS_HEIGHT || width <= AXIS_WIDTH) return null;
  const { rows, labels } = plot({ width: width - AXIS_WIDTH, height: height - AXIS_HEIGHT });
  return (
    <>
      {rows.map(({ tick, cells }, row) => {
        const corner = row === rows.length - 1 ? '╰' : tick ? '┤' : '│';
        const axis = tick.padStart(AXIS_WIDTH - 2).padEnd(AXIS_WIDTH - 1) + corner;
        return <Strip key={row} cells={inFewRuns([{ text: axis, tone: 'muted' }, ...cells])} />;
      })}
      <Box marginLeft={AXIS_WIDTH}>
        <Text tone="muted">{labels}</Text>
      </Box>
    </>
  );
}

/** A chart of amounts, from zero, of at most one point for each column right of the axis. It grows to fill its column. */
export function BarChart(series: Series) {
  return (
    <Pane>
      <Chart series={series} plot={(size) => plotBars(series, size)} />
    </Pane>
  );
}

/** A chart of a level, such as speed, scaled to its data. It grows to fill its column. */
export function LineChart(series: LineSeries) {
  const { braille, ascii } = useTheme();
  return (
    <Pane>
      <Chart series={series} plot={(size) => plotLine(series, size, braille && !ascii)} />
    </Pane>
  );
}
