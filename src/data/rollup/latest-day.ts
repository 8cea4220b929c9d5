// The last day of reading, for a status bar, at a cost that does not grow with history.
import { findSkipped, type LearnedPace } from '../../afk/pace';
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

/** A game's baseline has long forgotten whatever came before this many of its lines, and `mad`'s window. */
const LINES_TO_LEARN_FROM = 1500;
const SHELF = 'latest-pace';

interface SavedPace extends Omit<LearnedPace, 'games'> {
  key: string;
  games: [game: string, LearnedPace['latest']][];
}

const linesOf = ({ cached, rules }: HistoryInputs, from: Day, to: Day): readonly DayLines[] =>
  new KeptLines(rules.stretches).ofDays(cached.rollup.daysIn({ from, to }, cached.state));

/** What `pace` knew before a day, worked out once from its bookmark. Null if there is none to start from. */
function paceBefore(day: Day, inputs: HistoryInputs): LearnedPace | null {
  const { file } = inputs.cached.rollup.cache;
  const resume = loadBookmark(file, keyOf(inputs.rules))?.resume;
  if (!resume || resume.day > day) return null;
  const key = keyOf({ rules: inputs.rules, resume, day });
  const saved = file.one<SavedPace>(SHELF);
  if (saved?.key === key) return { ...saved, games: new Map(saved.games) };
  const learned = linesOf(inputs, resume.day, day - 1).reduce(
    (before, lines) => findSkipped(new Ruling(lines, inputs.rules.options), before),
    resume.learned,
  );
  file.putOne(SHELF, { ...learned, key, games: [...learned.games] });
  return learned;
}

/** What a strategy with a baseline for each game has learned of a day's games. */
function baselinesBefore(latest: DayLines, strategy: Strategy, inputs: HistoryInputs): unknown {
  const { archives, chunks, lookups } = inputs.cached.state;
  const runUp = new Map<Day, DayLines>();
  for (const game of latest.byGame.keys()) {
    const parts = [...archives.values(), ...chunks.values()].filter(({ games }) =>
      games.some((ref) => lookups.gameOf(ref) === game),
    );
    let found = 0;
    for (const day of daysUpTo(latest.day - 1, parts)) {
      const [lines] = linesOf(inputs, day, day);
      if (!lines?.byGame.has(game)) continue;
      runUp.set(day, lines);
      if ((found += lines.byGame.get(game)!.length) >= LINES_TO_LEARN_FROM + inputs.rules.options.windowSize) break;
    }
  }
  return [...runUp.values()]
    .sort((a, b) => a.day - b.day)
    .reduce<unknown>((memory, lines) => strategy.judge(new Ruling(lines, inputs.rules.options), memory), undefined);
}

function memoryBefore(latest: DayLines, strategy: Strategy, inputs: HistoryInputs): unknown {
  if (strategy.judgesDaysAlone) return undefined;
  return inputs.rules.strategy === 'pace' ? paceBefore(latest.day, inputs) : baselinesBefore(latest, strategy, inputs);
}

/** The last day with lines, if any, without telling skipped lines apart. Null if that takes all of history. */
export function judgeLatestDay(inputs: HistoryInputs): DaySummary[] | null {
  const { cached, rules, today } = inputs;
  const strategy: Strategy = STRATEGIES[rules.strategy];
  for (const day of daysUpTo(today, allParts(cached.state).values())) {
    const [latest] = linesOf(inputs, day, day);
    if (!latest) continue;
    const memory = memoryBefore(latest, strategy, inputs);
    if (memory === null) return null;
    const ruling = new Ruling(latest, rules.options);
    strategy.judge(ruling, memory);
    return [summarizeDay(latest, ruling, strategy, null)];
  }
  return [];
}
