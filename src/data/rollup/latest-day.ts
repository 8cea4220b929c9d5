// The last day of reading, for a status bar: true to gsm.db, at a cost that does not grow with history.
import { Ruling } from '../../afk/ruling';
import { STRATEGIES } from '../../afk/strategies';
import type { Strategy } from '../../afk/strategy';
import type { Day } from '../../core/calendar';
import { summarizeDay, type DayLines, type DaySummary } from '../../core/day-summary';
import { KeptLines } from '../../core/left-out';
import { keyOf } from '../memo';
import type { HistoryInputs } from './assemble-history';
import { allParts, daysUpTo } from './piece';
import { loadBookmark } from './saved-summaries';

/** In days of reading. Beyond it, judging all of history once and saving a newer bookmark is cheaper. */
const LONGEST_RUN_UP = 40;
/** A game's baseline has long forgotten whatever came before this many of its chunks. */
const CHUNKS_TO_LEARN_FROM = 6;

/** From which day, and with what memory, the strategy must go through the lines to rule on `latest`; null if unknown. */
function runUpTo(
  latest: DayLines,
  { cached: { rollup, state }, rules }: HistoryInputs,
): { day: Day; learned?: unknown } | null {
  if (STRATEGIES[rules.strategy].judgesDaysAlone) return { day: latest.day };
  if (rules.strategy === 'pace') {
    const resume = loadBookmark(rollup.cache.file, keyOf(rules))?.resume;
    const since = daysUpTo(latest.day, state.chunks.values()).findIndex((day) => day === resume?.day);
    return since >= 0 && since <= LONGEST_RUN_UP ? resume! : null;
  }
  const parts = [...state.archives.values(), ...state.chunks.values()];
  const days = [...latest.byGame.keys()].flatMap((game) =>
    parts
      .filter(({ games }) => games.some((ref) => state.lookups.gameOf(ref) === game))
      .slice(-CHUNKS_TO_LEARN_FROM)
      .flatMap((part) => part.days),
  );
  return { day: Math.min(latest.day, ...days) };
}

/** The last day with lines, if any, without telling skipped lines apart. Null if that takes all of history. */
export function judgeLatestDay(inputs: HistoryInputs): DaySummary[] | null {
  const { cached, rules, today } = inputs;
  const strategy: Strategy = STRATEGIES[rules.strategy];
  const kept = new KeptLines(rules.stretches);
  const linesOf = (from: Day, to: Day): readonly DayLines[] =>
    kept.ofDays(cached.rollup.daysIn({ from, to }, cached.state));
  for (const day of daysUpTo(today, allParts(cached.state).values())) {
    const [latest] = linesOf(day, day);
    if (!latest) continue;
    const start = runUpTo(latest, inputs);
    if (!start) return null;
    let memory = start.learned;
    let ruling: Ruling | undefined;
    for (const lines of [...linesOf(start.day, day - 1), latest])
      memory = strategy.judge((ruling = new Ruling(lines, rules.options, ruling)), memory);
    return [summarizeDay(latest, ruling!, strategy, null)];
  }
  return [];
}
