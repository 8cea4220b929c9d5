// GSM moves lines between `game_lines` and its archives under the same ids. Undo looks in both, or it would double them.
import { ARCHIVE_TABLE, archivedLinesOf } from '../../data/gsm/archives';
import type { GsmDatabase } from '../../data/gsm/database';
import type { Step } from '../step';

const DAY_SECONDS = 86_400;

const idsIn = (events: unknown): string[] =>
  (archivedLinesOf({ events: events as Buffer }) ?? []).map(({ id }) => id).filter(Boolean);

/** Fills `temp.archived` with the ids of the lines that an edit added or deleted and that are in an archive now. */
export function findArchivedLines(gsm: GsmDatabase, steps: readonly { step: Step; position: number }[]): void {
  const { sqlite } = gsm;
  sqlite.exec('CREATE TEMP TABLE archived (id PRIMARY KEY) WITHOUT ROWID');
  if (!gsm.has(ARCHIVE_TABLE) || !sqlite.prepare(`SELECT 1 FROM main.${ARCHIVE_TABLE}`).get()) return;
  const eventsOf = sqlite.prepare(`SELECT events FROM main.${ARCHIVE_TABLE} WHERE game_id = ? AND date = ?`).pluck();
  const dayOf = (time: string): string => `CAST(${time} / ${DAY_SECONDS} AS INTEGER)`;
  for (const { step, position } of steps) {
    if (step.table !== 'game_lines' || step.kind === 'update') continue;
    const rows = `journal.step_${position}`;
    // Only the archives of the days that the edit touched are worth unpacking.
    const nearby = sqlite.prepare(`WITH touched AS MATERIALIZED (SELECT DISTINCT ${dayOf('_time')} AS day FROM ${rows})
      SELECT game_id, date FROM main.${ARCHIVE_TABLE}
      WHERE ${dayOf('first_timestamp')} IN touched OR ${dayOf('last_timestamp')} IN touched`);
    const note = sqlite.prepare(
      `INSERT OR IGNORE INTO temp.archived SELECT _key FROM json_each(?) CROSS JOIN ${rows} ON _key = json_each.value`,
    );
    for (const key of nearby.raw().all()) note.run(JSON.stringify(idsIn(eventsOf.get(key))));
  }
}

/**
 * The dates on which archived lines that an edit took away are back in another form: live, or archived under another
 * game. `position` is that of the archive among the edit's side effects.
 */
export function datesBackElsewhere({ sqlite }: GsmDatabase, position: number): string[] {
  const gone = `effects.gone_${position}`;
  const anyLive = sqlite.prepare('SELECT 1 FROM main.game_lines WHERE id IN (SELECT value FROM json_each(?))');
  const ofOtherGames = sqlite.prepare(`SELECT events FROM main.${ARCHIVE_TABLE} WHERE date = @date
    AND game_id NOT IN (SELECT game_id FROM ${gone} WHERE date = @date UNION SELECT game_id FROM effects.came_${position} WHERE date = @date)`);
  const days = sqlite.prepare(`SELECT date, events FROM ${gone}`).all() as { date: string; events: unknown }[];
  const isBack = ({ date, events }: (typeof days)[number]): boolean => {
    const ids = idsIn(events);
    const archived = new Set(ofOtherGames.pluck().all({ date }).flatMap(idsIn));
    return ids.some((id) => archived.has(id)) || anyLive.get(JSON.stringify(ids)) !== undefined;
  };
  return days.filter(isBack).map(({ date }) => date);
}
