import type { History } from '../../core/history';
import { KeptLines } from '../../core/left-out';
import { withDatabase } from '../../data/gsm/database';
import type { Library } from '../../data/library';
import type { CacheState } from '../../data/rollup/rollup';
import { readChunkLines } from './chunk-lines';
import { unreadStretches, type UnreadStretch } from './rules/unread';
import { exampleOf, type Example, type Tally } from './tallies';

/** Showing a stretch's text takes a read of gsm.db, so only the largest have examples. */
const ILLUSTRATED = 20;
const EXAMPLES = 3;

export type Unread = UnreadStretch & { examples: Example[] };

/** A hook that repeats itself makes giant lines too, and those have a repair. */
function isMadeByFault({ kind, game, day, characters }: UnreadStretch, tallies: readonly Tally[]): boolean {
  const isCause = (tally: Tally): boolean =>
    tally.game === game && tally.day === day && tally.extraCharacters > characters / 2;
  return kind === 'giant-paste' && tallies.some(isCause);
}

/** The stretches that were probably not read and are not left out yet, the largest first. */
export async function findUnread(
  { source, rollup }: Pick<Library, 'source' | 'rollup'>,
  state: CacheState,
  { leftOut }: History,
  tallies: readonly Tally[],
): Promise<Unread[]> {
  const found = unreadStretches(new KeptLines(leftOut?.stretches).ofDays(rollup.days(state)))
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
