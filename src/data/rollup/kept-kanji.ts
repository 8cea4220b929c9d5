import { dayOf, type Day } from '../../core/calendar';
import { isLeftOut, KeptLines, spansOf, type Stretch } from '../../core/left-out';
import type { Span } from '../../core/range';
import { COUNTED_COLUMNS, withChunk } from '../gsm/chunks';
import { withDatabase } from '../gsm/database';
import type { Library } from '../library';
import { Keyed, keyOf, Memo } from '../memo';
import { readStretches } from '../store/stretches';
import { entryCode, entryCount, KanjiTally } from './kanji-tally';
import type { PieceKanji } from './piece';
import type { CacheState, Rollup } from './rollup';
import { TextCounter } from './text-counter';

/** For each game's day, by `keyFor`: how often its left-out lines have each kanji, or `all` if it has no other line. */
type Deductions = Map<string, Map<number, number> | 'all'>;

interface DeductionInputs {
  database: string;
  state: CacheState;
  stretches: Stretch[];
  rollover: number;
}

const keyFor = (day: Day, game: string): string => `${day} ${game}`;

/** The cache has kanji by day, so the text is read again where a stretch takes part of one. */
async function findDeductions({ database, state, stretches, rollover }: DeductionInputs, rollup: Rollup) {
  const deductions: Deductions = new Map();
  const cutDays = new Set<Day>();
  const kept = new KeptLines(stretches);
  for (const whole of spansOf(stretches, rollover).flatMap((span) => rollup.daysIn(span, state))) {
    for (const [game, lines] of whole.byGame) {
      const left = kept.ofDay(whole).byGame.get(game)?.length ?? 0;
      if (left < lines.length) deductions.set(keyFor(whole.day, game), left === 0 ? 'all' : new Map());
      if (left < lines.length && left > 0) cutDays.add(whole.day);
    }
  }
  const counter = new TextCounter(rollup.config.counting);
  for (const [number, { days }] of state.chunks) {
    if (!days.some((day) => cutDays.has(day))) continue;
    await withDatabase(database, (gsm) =>
      withChunk(gsm, number, COUNTED_COLUMNS, ({ times, refs, text }) =>
        times.forEach((time, row) => {
          if (!isLeftOut(stretches, time)) return;
          const counts = deductions.get(keyFor(dayOf(time, rollover), state.lookups.gameOf(refs[row]!)));
          if (!(counts instanceof Map)) return;
          counter.count(text.bytes, text.starts[row]!, text.endOf(row));
          for (const entry of counter.kanji.drain())
            counts.set(entryCode(entry), (counts.get(entryCode(entry)) ?? 0) + entryCount(entry));
        }),
      ),
    );
  }
  return deductions;
}

const deductionsOf = new Memo(findDeductions);

/** Takes what it can of `owed` from a piece's counts. The rest is for the day's other pieces. */
function deduct(entries: Uint32Array, owed: Map<number, number>, tally: KanjiTally): Uint32Array {
  for (const entry of entries) {
    const code = entryCode(entry);
    const taken = Math.min(entryCount(entry), owed.get(code) ?? 0);
    if (taken > 0) owed.set(code, owed.get(code)! - taken);
    if (taken < entryCount(entry)) tally.add(code, entryCount(entry) - taken);
  }
  return tally.drain();
}

function* deducted(pieces: Iterable<PieceKanji>, deductions: Deductions, { lookups }: CacheState) {
  const owed = structuredClone(deductions);
  const tally = new KanjiTally();
  for (const piece of pieces) {
    const counts = owed.get(keyFor(piece.day, lookups.gameOf(piece.game)));
    if (counts !== 'all') yield counts ? { ...piece, entries: deduct(piece.entries, counts, tally) } : piece;
  }
}

/** The kanji counts of a span's pieces, oldest day first, without those of the lines that are left out. */
export async function keptKanji(
  { rollup, store, source, settings }: Pick<Library, 'rollup' | 'store' | 'source' | 'settings'>,
  span: Span,
): Promise<Iterable<PieceKanji>> {
  const stretches = readStretches(store);
  if (stretches.length === 0) return rollup.cache.file.kanji(span);
  const state = rollup.state();
  const deductions = await deductionsOf.get(rollup, {
    database: source.database,
    state: new Keyed(state, keyOf([state.revision, rollup.config.counting])),
    stretches,
    rollover: settings.rollover,
  });
  return deducted(rollup.cache.file.kanji(span), deductions, state);
}
