import { Box } from 'ink';
import { useMemo, useState } from 'react';
import { Verdict } from '../../afk/ruling';
import type { JudgedLine } from '../../data/rollup/day-lines';
import { dayOf, type Day } from '../../core/calendar';
import type { Session } from '../../core/day-summary';
import { settledOf, summaryOn, titleOf } from '../../core/history';
import { overlap, sumAmounts, type Amount, type Times } from '../../core/left-out';
import type { Span } from '../../core/range';
import { printable, wrap } from '../../text/cells';
import { clock, dotted, longDate, shortSeconds } from '../../text/format';
import { amountLabel } from '../../text/left-out';
import { useBackend, useHistory, useSettings, useShell, useSize } from '../hooks/contexts';
import { COPY_KEY, useCopyLine } from '../hooks/use-copy-line';
import { useCramped } from '../hooks/use-chart-pages';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad, type Loaded } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Pane } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { EditPreview } from '../clean/EditPreview';
import { explain, styleOf, Timeline } from './verdicts';
import { WrappedLines } from './WrappedLines';

const KEYS = defineKeys('Lines', {
  copy: COPY_KEY,
  nextAfk: bind('n N', 'the next or previous AFK gap', 'next/previous AFK'),
  select: bind('v space', 'start a selection here, or drop it; moving extends it', 'select'),
  leaveOut: bind('e', 'leave the selection or the line out of the figures, deleting nothing', 'leave out'),
  delete: bind('x', 'delete the line', 'delete'),
});

const LEFT_OUT_KEYS = defineKeys('A line that is left out', {
  putBack: bind('e', 'put its stretch back in the figures', 'put back'),
});

const ARCHIVED = 'archived in GSM, without its text';

const isWithin = (times: Times | null | undefined, { time }: JudgedLine): boolean =>
  times ? overlap(times, { from: time, to: time }) : false;

const amountOf = (lines: readonly JudgedLine[]): Amount =>
  sumAmounts(lines.map(({ characters }) => ({ lines: 1, characters })));

const columnsFor = (selection: Times | null): Column<JudgedLine>[] => [
  {
    width: selection ? 10 : 8,
    cell: (line) =>
      isWithin(selection, line) ? (
        <Text tone="accent">{clock(line.time, true)} ┃</Text>
      ) : (
        <Text tone="muted">{clock(line.time, true)}</Text>
      ),
  },
  {
    minWidth: 24,
    cell: ({ text, cards, archived, leftOut }, width) => (
      <>
        {cards > 0 && <Text tone="special">★ </Text>}
        {archived ? (
          <Text tone="muted">{ARCHIVED}</Text>
        ) : leftOut ? (
          <Text tone="muted">{text.slice(0, width + 1)}</Text>
        ) : (
          text.slice(0, width + 1)
        )}
      </>
    ),
  },
  {
    width: 13,
    drop: 1,
    align: 'right',
    cell: (line) => {
      const { name, tone } = styleOf(line);
      if (line.leftOut) return <Text tone={tone}>{name}</Text>;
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

/** The lines of the days from `from` to `to`, oldest first. */
function useLinesOn({ from, to }: Span): Loaded<JudgedLine[]> {
  const backend = useBackend();
  const history = useHistory();
  const days = Array.from({ length: to - from + 1 }, (_, offset) => from + offset);
  const load = async () => (await Promise.all(days.map((day) => backend.linesOn(day)))).flat();
  return useLoad(load, [days.includes(history.today) ? history : settledOf(history), from, to]);
}

interface LinesProps {
  day: Day;
  session?: Pick<Session, 'start' | 'end'>;
  /** Only this game's lines. */
  game?: string;
  /** The line to start on, and the part of it that a search found. The lines then wrap, and run on into other days. */
  focus?: Pick<JudgedLine, 'id' | 'text'>;
  /** Starts on the first line of these times, on the first that was skipped, or with all of them selected. */
  startAt?: Times & { at?: 'skipped' | 'selected' };
}

/** The lines of a day or a session: what was around a line, and why each earned the time that it did. */
export function LinesView({ day, session, game, focus, startAt }: LinesProps) {
  const backend = useBackend();
  const history = useHistory();
  const { open, say, track } = useShell();
  const cramped = useCramped();
  const copyLine = useCopyLine();
  const { rollover } = useSettings();
  const reach = focus ? 1 : 0;
  const [days, setDays] = useState({ from: day - reach, to: day + reach });
  const { value: loaded, error } = useLinesOn(days);
  // The session may have grown since it was opened. What is left out of it stays in view, to be put back.
  const grown = session && summaryOn(history, day)?.sessions.findLast(({ start }) => start <= session.end);
  const within = session && { from: session.start, to: Math.max(session.end, grown?.end ?? 0) };
  const lines = useMemo(
    () =>
      loaded?.filter((line) => (!within || isWithin(within, line)) && (game === undefined || line.game === game)) ?? [],
    [loaded, within?.from, within?.to, game],
  );
  const isStart = (line: JudgedLine): boolean =>
    startAt ? isWithin(startAt, line) && (startAt.at !== 'skipped' || line.skipped) : line.id === focus?.id;
  const list = useList(lines, { keyOf: ({ id, time }) => id || time, startAt: lines.findIndex(isStart) });
  const [anchor, setAnchor] = useState(startAt?.at === 'selected' ? startAt.to : null);
  const { selected } = list;
  const shownDay = selected ? dayOf(selected.time, rollover) : day;
  if (focus && (shownDay === days.from || shownDay === days.to))
    setDays({ from: Math.min(days.from, shownDay - 1), to: Math.max(days.to, shownDay + 1) });
  useView({ title: dotted(longDate(shownDay), selected && titleOf(history, selected.game)) });

  function nextAfk(backwards: number): void {
    const isAfk = ({ verdict }: JudgedLine, index: number): boolean =>
      verdict === Verdict.Afk && (backwards ? index < list.index : index > list.index);
    const found = backwards ? lines.findLastIndex(isAfk) : lines.findIndex(isAfk);
    if (found >= 0) list.select(found);
    else say(`No AFK gap ${backwards ? 'before' : 'after'} this line.`);
  }
  const ends = selected ? [selected.time, anchor ?? selected.time] : [];
  const chosen = { from: Math.min(...ends), to: Math.max(...ends) };
  const selection = anchor === null ? null : chosen;
  const amount = amountLabel(amountOf(loaded?.filter((line) => isWithin(chosen, line)) ?? []));

  async function leaveOut(): Promise<void> {
    setAnchor(null);
    await backend.leaveOut(chosen);
    say(`Left out ${amount}. e puts it back.`, 'good');
  }

  async function putBack(): Promise<void> {
    const stretches = history.leftOut?.stretches.filter((stretch) => overlap(stretch, chosen)) ?? [];
    await backend.putBack(stretches.map(({ id }) => id));
    say(`Put back ${stretches.length === 1 ? amountLabel(stretches[0]!) : `${stretches.length} stretches`}.`, 'good');
  }

  const canPutBack = selected?.leftOut && !selection;
  useKeys(LEFT_OUT_KEYS, { putBack: canPutBack && (() => track(putBack())) });
  const stored = selected && !selected.archived;
  useKeys(KEYS, {
    copy: stored && (() => copyLine(selected.id)),
    nextAfk: selected && nextAfk,
    select: selected && (() => setAnchor(selection ? null : selected.time)),
    leaveOut: selected && !canPutBack && (() => track(leaveOut())),
    delete: stored && !selection && (() => open(<EditPreview request={{ kind: 'lines', ids: [selected.id] }} />)),
  });

  if (!selected) return <EmptyState>{error ?? (loaded ? 'No lines are left here.' : 'Loading…')}</EmptyState>;
  const matchIsFarIn = selected.id === focus?.id && !printable(selected.text).startsWith(focus.text);
  return (
    <Box flexDirection="column" flexGrow={1}>
      {!cramped && (
        <Timeline
          lines={focus ? lines.filter(({ time }) => dayOf(time, rollover) === shownDay) : lines}
          selected={selected}
        />
      )}
      <Pane>
        {focus ? (
          <WrappedLines columns={columnsFor(selection)} lines={lines} list={list} />
        ) : (
          <Table columns={columnsFor(selection)} rows={lines} list={list} />
        )}
      </Pane>
      {selection && (
        <Text tone="accent">
          {amount} selected{' '}
          <Text tone="muted">
            · {clock(selection.from)}–{clock(selection.to)} · e leaves it out
          </Text>
        </Text>
      )}
      <Selected line={selected} text={matchIsFarIn ? `…${focus.text}` : selected.text} />
    </Box>
  );
}

/** The session that has some lines, opened on them as a selection, or else on the first of them that was skipped. */
export function SessionAt({ day, from, to, selected }: Times & { day: Day; selected: boolean }) {
  const { sessions = [] } = summaryOn(useHistory(), day) ?? {};
  const [session] = useState(sessions.find(({ start, end }) => start <= from && end >= to));
  return <LinesView day={day} session={session} startAt={{ from, to, at: selected ? 'selected' : 'skipped' }} />;
}
