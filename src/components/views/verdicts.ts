import { Verdict } from '../../afk/ruling';
import type { StrategyName } from '../../afk/strategies';
import type { JudgedLine } from '../../data/day-lines';
import { clock, plural, shortSeconds } from '../../text/format';
import { join, line, muted, space, span, spread, strong, type Line } from '../line';
import type { Role } from '../theme';

export const VERDICT_STYLES: Record<Verdict, { name: string; glyph: string; role: Role }> = {
  [Verdict.Read]: { name: 'read', glyph: '▅', role: 'bar' },
  [Verdict.Afk]: { name: 'AFK', glyph: '▁', role: 'warning' },
  [Verdict.Skipped]: { name: 'skipped', glyph: '▇', role: 'special' },
  [Verdict.Last]: { name: 'last', glyph: '▅', role: 'bar' },
};

/** Why a line earned what it did, in a sentence. */
export function explain(
  { verdict, gap, earned, expected, threshold, characters }: JudgedLine,
  strategy: StrategyName,
): string {
  if (verdict === Verdict.Last) return "The day's last line has no gap after it, so it earns nothing.";
  const took = `${shortSeconds(gap)} for ${plural(characters, 'character')}`;
  const earns = `Earns ${shortSeconds(earned)}.`;
  if (verdict === Verdict.Skipped)
    return `${took}, far under the expected ${shortSeconds(expected)}. ${strategy === 'pace' ? 'Left out of the speed.' : earns}`;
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
export function timeline(lines: readonly JudgedLine[], selected: JudgedLine, width: number): Line[] {
  const [start, end] = [lines[0]!.time, lines.at(-1)!.time];
  const position = (time: number): number =>
    Math.min(width - 0.001, ((time - start) / Math.max(1, end - start)) * width);
  const away = Array<number>(width).fill(0);
  const skips = Array<number>(width).fill(0);
  for (const { time, gap, earned, verdict } of lines.slice(0, -1)) {
    if (verdict === Verdict.Skipped) skips[Math.floor(position(time))]!++;
    if (verdict !== Verdict.Afk) continue;
    const [from, to] = [position(time + earned), position(time + gap)];
    for (let cell = Math.floor(from); cell < to; cell++) away[cell]! += Math.min(to, cell + 1) - Math.max(from, cell);
  }
  const cells = away.map(
    (share, cell) => VERDICT_STYLES[skips[cell]! > 0 ? Verdict.Skipped : share > 0.3 ? Verdict.Afk : Verdict.Read],
  );
  const counts = [Verdict.Read, Verdict.Afk, Verdict.Skipped].map((verdict) => {
    const { glyph, role, name } = VERDICT_STYLES[verdict];
    return [
      span(glyph, role),
      muted(` ${lines.slice(0, -1).filter((judged) => judged.verdict === verdict).length} ${name}`),
    ];
  });
  return [
    spread(muted(`${clock(start)}–${clock(end)}`), join(counts, space(2)), width),
    cells.map(({ glyph, role }) => span(glyph, role)),
    line(space(Math.floor(position(selected.time))), strong('▲')),
  ];
}
