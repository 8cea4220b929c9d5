import { measure } from './gsm-rules';
import type { Strategy } from './strategy';
import { allLines } from './timed-lines';

export const gsm: Strategy<void> = {
  summary: "GSM's own rule, so the figures match its pages",
  parameters: [],
  judgesDaysAlone: true,
  judge(ruling) {
    measure(ruling, allLines(ruling.lines.time.length), true);
  },
  remeasure: (ruling, lines) => measure(ruling, lines, false),
};
