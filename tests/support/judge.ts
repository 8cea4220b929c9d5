import { DEFAULT_PARAMETERS, GSM_RULES } from '../../src/afk/parameters';
import { STRATEGIES } from '../../src/afk/strategies';
import { Timeline } from '../../src/core/timeline';

/** There is no `gsmRule` here: a test of the strategy `gsm` says which rule it is about. */
export const OPTIONS = { ...DEFAULT_PARAMETERS, sessionGapSeconds: 1800 };

/** A day from `[characters, gap, game, flags]` rows. One more line ends it, so that every row has its gap. */
export function dayOfGaps(rows, day = 0) {
  const lines = [...rows, [0, 0, rows.at(-1)[2]]];
  let clock = day * 86_400;
  const byGame = new Map();
  lines.forEach(([, , game = 'A'], line) => byGame.set(game, Uint32Array.from([...(byGame.get(game) ?? []), line])));
  return {
    day,
    time: Float64Array.from(lines, ([, gap]) => (clock += gap) - gap),
    characters: Uint32Array.from(lines, ([characters]) => characters),
    flags: Uint8Array.from(lines, ([, , , flags]) => flags ?? 0),
    cards: new Uint16Array(lines.length),
    hour: new Uint8Array(lines.length),
    byGame,
    voiceSeconds: new Map(),
  };
}

/** Judges days in turn. Gives the last day's ruling and summary, and the ruling on its last gap. */
export function judge(strategy, days, options = {}) {
  if (strategy === 'gsm' && !options.gsmRule) throw new Error('Say which gsmRule to judge by.');
  const lines = days.map((rows, index) => (Array.isArray(rows) ? dayOfGaps(rows, index) : rows));
  const timeline = new Timeline(STRATEGIES[strategy], { ...OPTIONS, ...options });
  const summary = timeline.summarize(lines).at(-1);
  const ruling = timeline.ruling(lines.at(-1));
  const at = (line) => ({
    earned: ruling.earned[line],
    threshold: ruling.threshold[line],
    verdict: ruling.verdict[line],
    expected: ruling.expected[line],
  });
  return { summary, ruling, at, last: at(ruling.gapCount - 1) };
}

/** Rows for `it.each`: every strategy with its options, and `gsm` under each of its rules. */
export const EVERY_STRATEGY = Object.keys(STRATEGIES).flatMap((strategy) =>
  strategy === 'gsm' ? GSM_RULES.map((gsmRule) => [strategy, { gsmRule }]) : [[strategy, {}]],
);

export const times = (count, row) => Array(count).fill(row);
