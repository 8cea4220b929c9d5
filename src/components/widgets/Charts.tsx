import { Box } from 'ink';
import { useSize } from '../hooks/contexts';
import { Pane } from './Layout';
import { plotBars, plotLine, type Point, type Scale } from './plot';
import { Strip, Text } from './Text';

/** The room that the ticks of the vertical axis take. */
export const AXIS_WIDTH = 7;
/** The horizontal axis and its labels. */
const AXIS_HEIGHT = 2;

export interface ChartProps {
  /** At most one for each column right of the axis. */
  points: readonly Point[];
  scale: Scale;
}

function Chart({ points, scale, plot }: ChartProps & { plot: typeof plotBars }) {
  const { width, height } = useSize();
  if (height <= AXIS_HEIGHT || width <= AXIS_WIDTH) return null;
  const { rows, labels } = plot(points, { width: width - AXIS_WIDTH, height: height - AXIS_HEIGHT }, scale);
  return (
    <>
      {rows.map(({ tick, cells }, row) => {
        const corner = row === rows.length - 1 ? '╰' : tick === undefined ? '│' : '┤';
        const axis = `${tick === undefined ? '' : scale.format(tick)} ${corner}`.padStart(AXIS_WIDTH);
        return <Strip key={row} cells={[{ text: axis, tone: 'muted' }, ...cells]} />;
      })}
      <Box marginLeft={AXIS_WIDTH}>
        <Text tone="muted">{labels}</Text>
      </Box>
    </>
  );
}

/** A chart of amounts, from zero. It grows to fill its column. */
export function BarChart(props: ChartProps) {
  return (
    <Pane>
      <Chart {...props} plot={plotBars} />
    </Pane>
  );
}

/** A chart of a level, such as speed, scaled to its data. It grows to fill its column. */
export function LineChart(props: ChartProps) {
  return (
    <Pane>
      <Chart {...props} plot={plotLine} />
    </Pane>
  );
}
