import { Box } from 'ink';
import { dayOf } from '../../core/calendar';
import type { Session } from '../../core/day-summary';
import { leftOutIn, type LeftOut } from '../../core/left-out';
import { EVERYTHING, type Scope } from '../../core/scope';
import type { Reading } from '../../core/speed';
import { count } from '../../text/format';
import { amountLabel, leftOutNote, readAndSkipped, timesLabel } from '../../text/left-out';
import { useBackend, useSettings, useSettled, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Facts, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { LinesView } from './LinesView';

const KEYS = defineKeys('Left out', {
  open: bind('enter', 'its lines', 'lines'),
  putBack: bind('e', 'put the stretch back in the figures', 'put back'),
});

const NOTE_KEYS = defineKeys('Where something is left out', { leftOut: bind('E', 'list what is left out') });

export const LEAVE_OUT_SESSION = bind('e', 'leave the session out of the figures, deleting nothing', 'leave out');

type Row = LeftOut['stretches'][number];

const COLUMNS: Column<Row>[] = [
  { title: 'Left out', minWidth: 22, maxWidth: 36, cell: timesLabel },
  { title: 'Lines', align: 'right', drop: 1, cell: ({ lines }) => count(lines) },
  { title: 'Characters', align: 'right', cell: ({ characters }) => count(characters) },
];

export function useLeaveOutSession(): (session: Session) => void {
  const backend = useBackend();
  const { track, say } = useShell();
  return (session) =>
    track(
      backend
        .leaveOut({ from: session.start, to: session.end })
        .then(() => say(`Left out ${amountLabel(session)}. E lists it, to put it back.`, 'good')),
    );
}

/** One row under a scope's figures, if any of its text was skipped or is left out. */
export function NotRead({ reading, ...scope }: Scope & { reading: Reading }) {
  const { open } = useShell();
  const history = useSettled();
  const skipped = readAndSkipped(reading);
  const leftOut = leftOutNote(leftOutIn(history, scope));
  useKeys(NOTE_KEYS, { leftOut: history.leftOut && (() => open(<LeftOutView />)) });
  if (!skipped && !leftOut) return null;
  return (
    <Facts>
      {leftOut && (
        <Text tone="muted">
          {leftOut} (<Text tone="accent">E</Text>)
        </Text>
      )}
      {skipped && <Text tone="muted">{skipped}</Text>}
    </Facts>
  );
}

/** Every stretch that the reader has left out, newest first. */
export function LeftOutView() {
  const backend = useBackend();
  const history = useSettled();
  const { rollover } = useSettings();
  const { open, track, say } = useShell();
  const gap = useGap();
  const stretches = history.leftOut?.stretches.toReversed() ?? [];
  const list = useList(stretches, { keyOf: ({ id }) => id });
  const { selected } = list;
  useView({ title: 'Left out' });
  const putBack = (stretch: Row): Promise<void> =>
    backend.putBack([stretch.id]).then(() => say(`Put back ${amountLabel(stretch)}.`, 'good'));
  const firstDayOf = ({ from }: Row): number => {
    const day = dayOf(from, rollover);
    return history.leftOut!.days.find((withLines) => withLines.day >= day)?.day ?? day;
  };
  useKeys(KEYS, {
    open: selected && selected.lines > 0 && (() => open(<LinesView day={firstDayOf(selected)} startAt={selected} />)),
    putBack: selected && (() => track(putBack(selected))),
  });
  if (!selected)
    return <EmptyState hint="Press e on a session, or on lines selected with v.">Nothing is left out.</EmptyState>;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Paragraph tone="muted">
        {`${amountLabel(leftOutIn(history, EVERYTHING))} are in no figure here. They are still in gsm.db: search finds them, and GSM counts them.`}
      </Paragraph>
      <Pane>
        <Table columns={COLUMNS} rows={stretches} list={list} />
      </Pane>
    </Box>
  );
}
