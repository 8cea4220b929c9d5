// The last day of reading, for a status bar, at a cost that does not grow with history.
import { Ruling } from '../../afk/ruling';
import { STRATEGIES } from '../../afk/strategies';
import type { Strategy } from '../../afk/strategy';
import { summarizeDay, type DayLines, type DaySummary } from '../../core/day-summary';
import { KeptLines } from '../../core/left-out';
import { keyOf } from '../memo';
import { holds, pastOf, replayFromBookmark, type JudgingInputs } from './judged-days';
import { allParts, daysUpTo } from './piece';
import { loadBookmark, saveBookmark, shelvesOf, type Bookmark } from './saved-summaries';

/** A bookmark on the day itself, worked out once from an earlier one. Null if there is none to start from. */
function bookmarkOn({ day }: DayLines, inputs: JudgingInputs): Bookmark | null {
  const { file } = inputs.cached.rollup.cache;
  const shelves = shelvesOf(keyOf(inputs.rules));
  for (const shelf of [shelves.lastBookmark, shelves.bookmark]) {
    const start = loadBookmark(file, shelf);
    if (!holds(start, inputs) || start.day > day) continue;
    if (start.day === day) return start;
    const { timeline, days } = replayFromBookmark(start, inputs);
    timeline.summarize(days);
    const learned = timeline.learnedBefore(timeline.kept.ofDays(days).find((lines) => lines.day === day)!);
    const bookmark = { day, past: pastOf(day, inputs), learned };
    saveBookmark(file, shelves.lastBookmark, bookmark);
    return bookmark;
  }
  return null;
}

/** The last day with lines, if any, without telling skipped lines apart. Null if that takes all of history. */
export function judgeLatestDay(inputs: JudgingInputs): DaySummary[] | null {
  const { cached, rules, today } = inputs;
  const strategy: Strategy = STRATEGIES[rules.strategy];
  const kept = new KeptLines(rules.stretches);
  for (const day of daysUpTo(today, allParts(cached.state).values())) {
    const [latest] = kept.ofDays(cached.rollup.daysIn({ from: day, to: day }, cached.state));
    if (!latest) continue;
    const bookmark = strategy.judgesDaysAlone ? undefined : bookmarkOn(latest, inputs);
    if (bookmark === null) return null;
    const ruling = new Ruling(latest, rules.options);
    strategy.judge(ruling, bookmark?.learned.all);
    return [summarizeDay(latest, ruling, strategy, null)];
  }
  return [];
}
