// GSM can send reading to Tadoku and Kechimochi, where no undo reaches. These tell a preview what an edit would send.
import { numberOrNull } from '../core/json';
import type { GsmConfig } from '../data/gsm/config';
import type { GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import { plural } from '../text/format';

const TADOKU_CURSOR = 'tadoku_incremental';

/** A line that changes its game. */
export interface Move {
  from: GameRef;
  to: GameRef;
  createdAt: number;
}

/** GSM sends Tadoku the lines whose `created_at` is past a cursor: their game's, or the common one if that is later. */
export class TadokuCursors {
  private readonly times: Map<unknown, number | null>;

  constructor(gsm: GsmDatabase) {
    const rows = gsm.rows('stats_export_state', ['format_key', 'last_successful_export_at']);
    const ofTadoku = rows.filter(({ format_key }) => String(format_key).startsWith(TADOKU_CURSOR));
    this.times = new Map(ofTadoku.map((row) => [row.format_key, numberOrNull(row.last_successful_export_at)]));
  }

  get differByGame(): boolean {
    return this.times.size > Number(this.times.has(TADOKU_CURSOR));
  }

  isWaiting([id, name]: GameRef, createdAt: number): boolean {
    const own = this.times.get(`${TADOKU_CURSOR}:game:${id || `scene:${name}`}`);
    const common = this.times.get(TADOKU_CURSOR);
    // With no cursor at all, GSM starts from the moment when it first looks.
    return createdAt > Math.max(own ?? 0, common ?? own ?? Infinity);
  }
}

/** How each line names its game, and when it was created. */
export function* createdLines(gsm: GsmDatabase): Generator<{ ref: GameRef; createdAt: number }> {
  if (!gsm.has('game_lines', 'created_at')) return;
  const query = `SELECT ifnull(game_id, ''), ifnull(game_name, ''), CAST(created_at AS REAL) FROM game_lines`;
  for (const [id, name, createdAt] of gsm.prepare(query).raw().iterate() as Iterable<[...GameRef, number]>)
    yield { ref: [id, name], createdAt };
}

/** Warns of moved lines that Tadoku would get twice, or never. `moves` is read only if there can be any. */
export function tadokuWarnings(gsm: GsmDatabase, moves: Iterable<Move>): string[] {
  const cursors = new TadokuCursors(gsm);
  if (!cursors.differByGame) return [];
  const lines = { again: 0, never: 0 };
  for (const { from, to, createdAt } of moves) {
    const willWait = cursors.isWaiting(to, createdAt);
    if (willWait !== cursors.isWaiting(from, createdAt)) lines[willWait ? 'again' : 'never']++;
  }
  const outcomes = [
    [lines.again, 'to Tadoku again, which no undo takes back; delete that log there'],
    [lines.never, 'to Tadoku only if you upload before this edit'],
  ] as const;
  return outcomes
    .filter(([count]) => count > 0)
    .map(([count, how]) => `GSM will send ${plural(count, 'line')} ${how}.`);
}

/** Warns that GSM will pass on imported lines or rows. `cameFromThere` is for Kechimochi's own export. */
export function kechimochiWarnings({ uploads }: GsmConfig, added: 'lines' | 'rows', cameFromThere = false): string[] {
  if (!uploads.kechimochi || (added === 'rows' && !uploads.kechimochiRows)) return [];
  const pushed = "GSM's Kechimochi sync is on, and will push this reading there";
  return [
    cameFromThere
      ? `${pushed}, where it would be twice; first switch off its external stats in GSM.`
      : `${pushed} too.`,
  ];
}
