import type { DayLines } from '../../core/day-summary';
import type { History } from '../../core/history';
import { KeptLines } from '../../core/left-out';
import type { Span } from '../../core/range';
import { withDatabase } from '../../data/gsm/database';
import type { Library } from '../../data/library';
import { keyOf } from '../../data/memo';
import type { CacheState, Rollup } from '../../data/rollup/rollup';
import { readChunkLines } from './chunk-lines';
import { NEARBY_DAYS, unreadStretches, type UnreadStretch } from './rules/unread';
import { exampleOf, type Example, type Tally } from './tallies';

/** Showing a stretch's text takes a read of gsm.db, so only the largest have examples. */
const ILLUSTRATED = 20;
const EXAMPLES = 3;
const SHELF = 'unread';
/** Results are saved for this many days of reading at a time. */
const DAYS_PER_BLOCK = 32;

export type Unread = UnreadStretch & { examples: Example[] };

/** A hook that repeats itself makes giant lines too, and those have a repair. */
function isMadeByFault({ kind, game, day, characters }: UnreadStretch, tallies: readonly Tally[]): boolean {
  const isCause = (tally: Tally): boolean =>
    tally.game === game && tally.day === day && tally.extraCharacters > characters / 2;
  return kind === 'giant-paste' && tallies.some(isCause);
}

/** Goes through only the blocks of days that have changed, so that history's lines need not be in memory. */
function savedStretches(rollup: Rollup, { days, leftOut }: History): UnreadStretch[] {
  const { file } = rollup.cache;
  const kept = new KeptLines(leftOut?.stretches);
  const known = file.shelf<string, UnreadStretch[]>(SHELF);
  const changes = new Map<string, UnreadStretch[] | undefined>([...known.keys()].map((key) => [key, undefined]));
  const spanOf = (first: number, last: number): Span => ({
    from: days[Math.max(0, first)]!.day,
    to: days[Math.min(days.length - 1, last)]!.day,
  });
  const found: UnreadStretch[][] = [];
  file.read(() => {
    const state = rollup.state();
    const linesIn = (span: Span): readonly DayLines[] => kept.ofDays(rollup.daysIn(span, state));
    for (let first = 0; first < days.length; first += DAYS_PER_BLOCK) {
      const block = spanOf(first, first + DAYS_PER_BLOCK - 1);
      const nearby = spanOf(first - NEARBY_DAYS, first + DAYS_PER_BLOCK - 1 + NEARBY_DAYS);
      const key = keyOf([block, rollup.revisionOfDays(nearby, state), state.keyedLookups, kept.stretches]);
      if (known.has(key)) changes.delete(key);
      else
        changes.set(
          key,
          unreadStretches(linesIn(block), () => linesIn(nearby)),
        );
      found.push(known.get(key) ?? changes.get(key)!);
    }
  });
  if (changes.size > 0) file.put(SHELF, changes);
  return found.flat();
}

/** The stretches that were probably not read and are not left out yet, the largest first. */
export async function findUnread(
  { source, rollup }: Pick<Library, 'source' | 'rollup'>,
  state: CacheState,
  history: History,
  tallies: readonly Tally[],
): Promise<Unread[]> {
  const found = savedStretches(rollup, history)
    .filter((stretch) => !isMadeByFault(stretch, tallies))
    .sort((a, b) => b.characters - a.characters)
    .map((stretch): Unread => ({ ...stretch, examples: [] }));
  for (const [chunk, record] of state.chunks) {
    const inChunk = found.slice(0, ILLUSTRATED).filter(({ day }) => record.days.includes(day));
    if (inChunk.length === 0) continue;
    const { lines } = await withDatabase(source.database, (gsm) => readChunkLines(gsm, chunk, record));
    for (const stretch of inChunk) {
      const examples = lines
        .filter(({ time }) => time >= stretch.from && time <= stretch.to)
        .map(({ time, text }) => exampleOf({ time, before: [text], after: '' }));
      stretch.examples = [...stretch.examples, ...examples]
        .sort((a, b) => a.timestamp - b.timestamp)
        .slice(0, EXAMPLES);
    }
  }
  return found;
}
