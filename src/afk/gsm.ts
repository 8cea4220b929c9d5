import { measure2026_10 } from './gsm-2026-10';
import { measure2026_8, measureLegacy } from './gsm-earlier';
import { allLines } from './indices';
import type { GsmRule } from './parameters';
import type { Ruling } from './ruling';
import type { Strategy } from './strategy';

/** The seconds that a set of lines earns. With `record`, the set is the whole day and each gap gets its verdict. */
type Measure = (ruling: Ruling, lines: Uint32Array, record: boolean) => number;

const RULES: Record<GsmRule, Measure> = { '2026.10': measure2026_10, '2026.8': measure2026_8, legacy: measureLegacy };

const measure: Measure = (ruling, lines, record) => RULES[ruling.options.gsmRule](ruling, lines, record);

export const gsm: Strategy<void> = {
  summary: "GSM's own rule, so the figures match its pages",
  judgesDaysAlone: true,
  judge(ruling) {
    measure(ruling, allLines(ruling.lines.time.length), true);
  },
  remeasure: (ruling, lines) => measure(ruling, lines, false),
};
