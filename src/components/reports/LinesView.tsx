import { Box } from 'ink';
import { Verdict } from '../../afk/ruling';
import type { JudgedLine } from '../../data/rollup/day-lines';
import type { Day } from '../../core/calendar';
import type { Session } from '../../core/day-summary';
import { settledOf, summaryOn, titleOf } from '../../core/history';
import { printable, wrap } from '../../text/cells';
import { clock, dotted, longDate, shortSeconds } from '../../text/format';
import { useBackend, useHistory, useSettings, useShell, useSize } from '../hooks/contexts';
import { COPY_KEY, useCopyLine } from '../hooks/use-copy-line';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Pane } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { EditPreview } from '../clean/EditPreview';
import { explain, styleOf, Timeline } from './verdicts';

const KEYS = defineKeys('Lines', {
  copy: COPY_KEY,
  nextAfk: bind('n N', 'the next or previous AFK gap', 'next/previous AFK'),
  delete: bind('x', 'delete the line', 'delete'),
});

const ARCHIVED = 'archived in GSM, without its text';

const COLUMNS: Column<JudgedLine>[] = [
  { width: 8, cell: ({ time }) => <Text tone="muted">{clock(time, true)}</Text> },
  {
    minWidth: 24,
    cell: ({ text, cards, archived }, width) => (
      <>
        {cards > 0 && <Text tone="special">★ </Text>}
        {archived ? <Text tone="muted">{ARCHIVED}</Text> : text.slice(0, width + 1)}
      </>
    ),
  },
  {
    width: 13,
    align: 'right',
    cell: (line) => {
      const { name, tone } = styleOf(line);
      if (line.verdict === Verdict.Last) return null;
      if (line.verdict === Verdict.Read) return <Text tone="muted">{shortSeconds(line.gap)}</Text>;
      return (
        <Text tone={tone}>
          {name.replace('skipped', 'skip')} {shortSeconds(line.gap)}
        </Text>
      );
    },
  },
];

/** The selected line in full, and why it earned what it did. */
function Selected({ line, text }: { line: JudgedLine; text: string }) {
  const { width, height } = useSize();
  const textRows = height >= 24 ? 4 : height >= 16 ? 3 : 2;
  const translationRows = wrap(printable(line.translation), width, textRows >> 1).length;
  const whyRows = width >= 110 ? 1 : 2;
  const { name, tone } = styleOf(line);
  return (
    <Box
      flexDirection="column"
      borderStyle="single"
      borderDimColor
      borderLeft={false}
      borderRight={false}
      borderBottom={false}
    >
      <Box flexDirection="column" height={textRows}>
        <Paragraph tone="strong" rows={textRows - translationRows}>
          {text}
        </Paragraph>
        <Paragraph tone="accent" rows={translationRows}>
          {line.translation}
        </Paragraph>
      </Box>
      <Box height={whyRows} gap={2}>
        <Text tone={tone}>{name}</Text>
        <Paragraph tone="muted" width={width - name.length - 2} rows={whyRows}>
          {explain(line, useSettings().afk)}
        </Paragraph>
      </Box>
    </Box>
  );
}

interface LinesProps {
  day: Day;
  session?: Session;
  /** The line to start on, and the part of it that a search found. */
  focus?: Pick<JudgedLine, 'id' | 'text'>;
}

/** The lines of a day or a session: what was around a line, and why each earned the time that it did. */
export function LinesView({ day, session, focus }: LinesProps) {
  const backend = useBackend();
  const history = useHistory();
  const { open, say } = useShell();
  const copyLine = useCopyLine();
  const { value: ofDay, error } = useLoad(
    () => backend.linesOn(day),
    [day === history.today ? history : settledOf(history)],
  );
  // The session may have grown since it was opened.
  const within =
    session &&
    (summaryOn(history, day)?.sessions.find(({ start, end }) => start <= session.end && end >= session.start) ??
      session);
  const lines = ofDay?.filter(({ time }) => !within || (time >= within.start && time <= within.end)) ?? [];
  const list = useList(lines, { keyOf: ({ id }) => id, startAt: lines.findIndex(({ id }) => id === focus?.id) });
  const { selected } = list;
  useView({ title: dotted(longDate(day), selected && titleOf(history, selected.game)) });

  function nextAfk(backwards: number): void {
    const isAfk = ({ verdict }: JudgedLine, index: number): boolean =>
      verdict === Verdict.Afk && (backwards ? index < list.index : index > list.index);
    const found = backwards ? lines.findLastIndex(isAfk) : lines.findIndex(isAfk);
    if (found >= 0) list.select(found);
    else say(`No AFK gap ${backwards ? 'before' : 'after'} this line.`);
  }
  const stored = selected && !selected.archived;
  useKeys(KEYS, {
    copy: stored && (() => copyLine(selected.id)),
    nextAfk: selected && nextAfk,
    delete: stored && (() => open(<EditPreview request={{ kind: 'lines', ids: [selected.id] }} />)),
  });

  if (!selected) return <EmptyState>{error ?? (ofDay ? 'No lines are left here.' : 'Loading…')}</EmptyState>;
  const matchIsFarIn = selected.id === focus?.id && !printable(selected.text).startsWith(focus.text);
  return (
    <Box flexDirection="column" flexGrow={1}>
      <Timeline lines={lines} selected={selected} />
      <Pane>
        <Table columns={COLUMNS} rows={lines} list={list} />
      </Pane>
      <Selected line={selected} text={matchIsFarIn ? `…${focus.text}` : selected.text} />
    </Box>
  );
}
