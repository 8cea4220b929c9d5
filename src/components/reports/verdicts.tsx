import { Box } from 'ink';
import { Verdict } from '../../afk/ruling';
import type { StrategyName } from '../../afk/strategies';
import type { JudgedLine } from '../../data/rollup/day-lines';
import { skippedCharacters, type Reading } from '../../core/speed';
import { clock, count, plural, shortSeconds } from '../../text/format';
import { useSize } from '../hooks/contexts';
import type { Tone } from '../theme';
import { Spread } from '../widgets/Layout';
import type { Column } from '../widgets/Table';
import { Strip, Text } from '../widgets/Text';

const VERDICT_STYLES: Record<Verdict, { name: string; glyph: string; tone: Tone }> = {
  [Verdict.Read]: { name: 'read', glyph: '▅', tone: 'bar' },
  [Verdict.Afk]: { name: 'AFK', glyph: '▁', tone: 'warning' },
  [Verdict.Skipped]: { name: 'skipped', glyph: '▇', tone: 'special' },
  [Verdict.Last]: { name: 'last', glyph: '▅', tone: 'bar' },
};

const LEFT_OUT = { name: 'left out', glyph: '░', tone: 'muted' } as const;

export const styleOf = ({ verdict, paused, leftOut }: JudgedLine): { name: string; tone: Tone } =>
  leftOut ? LEFT_OUT : paused ? { name: 'pause', tone: 'accent' } : VERDICT_STYLES[verdict];

/** A column for how many of each row's characters were skipped, if any row has some. */
export function skippedColumn<Row extends Reading>(rows: readonly Row[]): Column<Row>[] {
  const cell = (row: Row) => skippedCharacters(row) > 0 && <Text tone="special">{count(skippedCharacters(row))}</Text>;
  return rows.some((row) => skippedCharacters(row) > 0) ? [{ title: 'Skipped', align: 'right', drop: 1, cell }] : [];
}

/** Why a line earned what it did, in a sentence. */
export function explain(
  { verdict, gap, earned, expected, threshold, characters, paused, leftOut, skipped }: JudgedLine,
  strategy: StrategyName,
): string {
  if (leftOut) return 'In no figure here, but still in gsm.db, where GSM counts it and search finds it.';
  if (verdict === Verdict.Last) return "The day's last line has no gap after it, so it earns nothing.";
  const took = `${shortSeconds(gap)} for ${plural(characters, 'character')}`;
  const earns = `Earns ${shortSeconds(earned)}.`;
  if (paused) return `${took}, with a pause in it. ${earns}`;
  if (skipped && strategy !== 'pace') return `${took}, too fast to read. It counts in totals, but sets no record.`;
  if (verdict === Verdict.Skipped)
    return `${took}, far under the expected ${shortSeconds(expected)}. ${strategy === 'pace' ? 'Left out of the speed.' : earns}`;
  if (verdict === Verdict.Afk && threshold === 0) return `${took}, which ends the session. ${earns}`;
  if (strategy !== 'pace')
    return `${took}, ${verdict === Verdict.Afk ? 'over' : 'within'} the ${strategy} limit of ${shortSeconds(threshold)}. ${earns}`;
  const reason =
    verdict === Verdict.Afk
      ? 'likely a break'
      : gap - earned > 1
        ? 'slow, but more likely reading than a break'
        : 'ordinary reading';
  return `${took}, expected ${shortSeconds(expected)}: ${reason}. ${earns}`;
}

/** The lines' span of time as a strip. A cell takes the kind that fills most of it; skips take no time, so any one shows. */
export function Timeline({ lines, selected }: { lines: readonly JudgedLine[]; selected: JudgedLine }) {
  const { width } = useSize();
  const start = lines[0]!.time;
  const end = lines.at(-1)!.time;
  const position = (time: number): number =>
    Math.min(width - 0.001, ((time - start) / Math.max(1, end - start)) * width);
  const away = Array<number>(width).fill(0);
  const skips = Array<number>(width).fill(0);
  const leftOut = new Set(lines.filter((line) => line.leftOut).map(({ time }) => Math.floor(position(time))));
  for (const { time, gap, earned, verdict } of lines.slice(0, -1)) {
    if (verdict === Verdict.Skipped) skips[Math.floor(position(time))]!++;
    if (verdict !== Verdict.Afk) continue;
    const from = position(time + earned);
    const to = position(time + gap);
    for (let cell = Math.floor(from); cell < to; cell++) away[cell]! += Math.min(to, cell + 1) - Math.max(from, cell);
  }
  const cells = away.map((share, cell) =>
    leftOut.has(cell)
      ? LEFT_OUT
      : VERDICT_STYLES[skips[cell]! > 0 ? Verdict.Skipped : share > 0.3 ? Verdict.Afk : Verdict.Read],
  );
  const kinds = [Verdict.Read, Verdict.Afk, Verdict.Skipped].map((verdict) => ({
    ...VERDICT_STYLES[verdict],
    gaps: lines.slice(0, -1).filter((judged) => judged.verdict === verdict).length,
  }));
  if (leftOut.size > 0) kinds.push({ ...LEFT_OUT, gaps: lines.filter((line) => line.leftOut).length });
  const counts = kinds.map(({ glyph, tone, name, gaps }) => {
    return (
      <Text key={name}>
        <Text tone={tone}>{glyph}</Text>
        <Text tone="muted">
          {' '}
          {count(gaps)} {name}
        </Text>
      </Text>
    );
  });
  return (
    <Box flexDirection="column">
      <Spread>
        <Text tone="muted">
          {clock(start)}–{clock(end)}
        </Text>
        <Box gap={2}>{counts}</Box>
      </Spread>
      <Strip cells={cells.map(({ glyph, tone }) => ({ text: glyph, tone }))} />
      <Box marginLeft={Math.floor(position(selected.time))}>
        <Text tone="strong">▲</Text>
      </Box>
    </Box>
  );
}
