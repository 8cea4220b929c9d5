import { Box } from 'ink';
import { titleOf } from '../../core/history';
import { overlap } from '../../core/left-out';
import type { Sample } from '../../edit/preview';
import type { ListedRuns, Run, RunPlace } from '../../edit/runs';
import { sampleNote } from '../../edit/wording';
import { printable, truncate } from '../../text/cells';
import { clock, count, dateTime, plural } from '../../text/format';
import { timesLabel } from '../../text/left-out';
import { useSettled, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';

const KEYS = defineKeys("A cleanup's runs", {
  tick: bind('space', 'tick or untick this run of lines', 'tick'),
  tickAll: bind('a', 'tick or untick every run'),
  open: bind('enter', 'its lines', 'lines'),
});

const short = (text: string, cells: number): string => truncate(printable(text), Math.floor(cells));

const noteColumn = <Row,>(sampleOf: (row: Row) => Sample, cells: number): Column<Row> => ({
  cell: (row) => <Text tone="accent">{short(sampleNote(sampleOf(row)), cells)}</Text>,
});

/** An edit's changes, a row each. */
export function Samples({ samples }: { samples: Sample[] }) {
  const { width } = useSize();
  const list = useList(samples);
  const columns: Column<Sample>[] = [
    { drop: 1, cell: ({ time }) => time !== null && <Text tone="muted">{dateTime(time)}</Text> },
    { drop: 2, cell: ({ game }) => <Text tone="muted">{short(game, width * 0.2)}</Text> },
    { minWidth: 26, maxWidth: 90, cell: ({ text }) => text },
    noteColumn((sample) => sample, width * 0.38),
  ];
  return <Table columns={columns} rows={samples} list={list} />;
}

function RunView({ run }: { run: Run }) {
  const history = useSettled();
  const listed = run.samples.reduce((lines, sample) => lines + (sample.lines ?? 1), 0);
  const some = listed < run.lines ? `The first ${count(listed)} of ` : '';
  useView({ title: some + plural(run.lines, 'line'), modal: true });
  return <Samples samples={run.samples.map((sample) => ({ ...sample, game: titleOf(history, sample.game) }))} />;
}

/** As many of a run's lines as there are rows for. */
function FirstLines({ run, rows }: { run: Run; rows: number }) {
  const { width } = useSize();
  const columns: Column<Sample>[] = [
    { drop: 1, cell: ({ time }) => time !== null && <Text tone="muted">{clock(time, true)}</Text> },
    { minWidth: 26, maxWidth: 90, cell: ({ text }) => text },
    noteColumn((sample) => sample, width * 0.38),
  ];
  return (
    <Box marginLeft={6}>
      <Table columns={columns} rows={run.samples} width={width - 6} height={rows} />
    </Box>
  );
}

interface RunListProps {
  runs: ListedRuns;
  unticked: RunPlace[];
  /** Is given the places that are now unticked. */
  onTick(unticked: RunPlace[]): void;
}

/** A cleanup's changes by run, each with a tick, and the lines of the selected one below. */
export function RunList({ runs: { listed, unlistedLines }, unticked, onTick }: RunListProps) {
  const history = useSettled();
  const { open } = useShell();
  const { width, height } = useSize();
  const list = useList(listed);
  const run = list.selected!;
  const placeOf = ({ game, from, to }: Run): RunPlace => ({ game, from, to });
  const holds = (place: RunPlace, { game, from, to }: Run): boolean =>
    place.game === game && overlap(place, { from, to });
  const isTicked = (each: Run): boolean => !unticked.some((place) => holds(place, each));
  useKeys(KEYS, {
    tick: () => onTick(isTicked(run) ? [...unticked, placeOf(run)] : unticked.filter((place) => !holds(place, run))),
    tickAll: unlistedLines === 0 && (() => onTick(unticked.length > 0 ? [] : listed.map(placeOf))),
    open: () => open(<RunView run={run} />),
  });
  const columns: Column<Run>[] = [
    { cell: (each) => (isTicked(each) ? <Text tone="good">[✓]</Text> : <Text tone="muted">[ ]</Text>) },
    { drop: 1, cell: (each) => each.from >= 0 && <Text tone="muted">{timesLabel(each)}</Text> },
    { drop: 3, cell: ({ game }) => <Text tone="muted">{short(titleOf(history, game), width * 0.2)}</Text> },
    { align: 'right', cell: ({ lines }) => plural(lines, 'line') },
    {
      minWidth: 22,
      maxWidth: 90,
      cell: (each) => (isTicked(each) ? each.samples[0]!.text : <Text tone="muted">{each.samples[0]!.text}</Text>),
    },
    { ...noteColumn(({ samples }: Run) => samples[0]!, width * 0.3), drop: 2 },
  ];
  const runRows = Math.min(listed.length, height < 5 ? height : Math.ceil(height * 0.6));
  return (
    <Box flexDirection="column" gap={1}>
      <Table columns={columns} rows={listed} list={list} height={runRows} />
      {height > runRows + 1 && <FirstLines run={run} rows={height - runRows - 1} />}
    </Box>
  );
}
