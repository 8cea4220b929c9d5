// A backup's rows that a database lacks, written as the record of an edit that deleted them, so that undo can put them back.
import Database from 'better-sqlite3';
import { ARCHIVE_TABLE } from '../../data/gsm/archives';
import type { GsmDatabase } from '../../data/gsm/database';
import { lineTime } from '../../data/gsm/line-fields';
import { sideEffectsPath, type JournalEntry } from '../journal';
import { SAMPLES_KEPT, type Effect, type Sample } from '../preview';
import { describeTable } from '../side-effects';
import { attach, stepTableSql, type Step } from '../step';
import type { Backup } from './backup-files';
import { ROW_NAMES, rowsOnlyIn, type NamedTable } from './row-sets';

/** The preview of an undo works out the figures anew. */
const NO_EFFECT: Effect = {
  characters: { before: 0, after: 0 },
  charactersPerHour: { before: null, after: null },
  affectedDays: 0,
  affectedDaysPerHour: { before: null, after: null },
};

function saveRows(sqlite: Database.Database, copy: GsmDatabase): Step[] {
  const missing = rowsOnlyIn(sqlite, 'copy', 'gsm');
  const tables = (Object.keys(ROW_NAMES) as NamedTable[]).filter((table) => copy.has(table));
  return tables.map((table, position) => {
    const step: Step = { table, kind: 'delete', key: 'id', columns: [] };
    const time = table === 'game_lines' ? copy.column(table, 'timestamp') : 'NULL';
    sqlite.exec(`${stepTableSql(position, step)};
      CREATE TABLE before_${position} AS SELECT rowid AS _rowid, * FROM copy.${table} WHERE ${missing.has(table)};
      INSERT INTO step_${position} (_key, _time) SELECT id, ${time} FROM before_${position}`);
    return step;
  });
}

/** Saves the archived days that the database lacks. The undo leaves out those whose lines it has in another form. */
function saveArchives(sqlite: Database.Database, copy: GsmDatabase, path: string): void {
  const side = describeTable(copy, ARCHIVE_TABLE);
  attach(sqlite, sideEffectsPath(path), 'effects');
  sqlite.exec(`CREATE TABLE effects.tables (position, json);
    CREATE TABLE effects.gone_0 AS SELECT ${side.hasRowid ? 'rowid' : 'NULL'} AS _rowid, *
      FROM copy.${ARCHIVE_TABLE} WHERE (game_id, date) NOT IN (SELECT game_id, date FROM gsm.${ARCHIVE_TABLE});
    CREATE TABLE effects.came_0 AS SELECT * FROM effects.gone_0 WHERE false`);
  sqlite.prepare('INSERT INTO effects.tables VALUES (0, ?)').run(JSON.stringify(side));
}

function samplesIn(sqlite: Database.Database, copy: GsmDatabase): Sample[] {
  const columns = ['id', 'timestamp', 'game_name', 'line_text'].map((name) => copy.column('game_lines', name));
  const rows = sqlite
    .prepare(`SELECT ${columns.join(', ')} FROM before_0 LIMIT ${SAMPLES_KEPT}`)
    .raw()
    .all();
  return (rows as unknown[][]).map(([id, time, game, text]) => ({
    id: String(id),
    time: lineTime(time) || null,
    game: String(game ?? ''),
    text: String(text ?? ''),
    note: '',
  }));
}

/** Writes the record at `path`. `copy` is the backup, opened. Neither database is changed. */
export function recordMissingRows(gsm: GsmDatabase, copy: GsmDatabase, backup: Backup, path: string): JournalEntry {
  const sqlite = new Database(path);
  try {
    attach(sqlite, gsm.path, 'gsm');
    attach(sqlite, copy.path, 'copy');
    const steps = saveRows(sqlite, copy);
    if (copy.has(ARCHIVE_TABLE) && gsm.has(ARCHIVE_TABLE)) saveArchives(sqlite, copy, path);
    const hasGames = copy.has('games');
    if (hasGames)
      sqlite.exec(
        'CREATE TABLE games_before AS SELECT * FROM copy.games; CREATE TABLE game_ids AS SELECT id FROM copy.games',
      );
    const changed = sqlite.prepare('SELECT count(*) FROM step_0').pluck().get() as number;
    const samples = samplesIn(sqlite, copy);
    const description = `Put back what only ${backup.name} has`;
    return {
      id: backup.id,
      path,
      preview: { description, matched: changed, noun: 'line', mined: 0, samples, effect: NO_EFFECT, notes: [] },
      steps,
      changed,
      madeAt: backup.takenAt,
      hasSavedGames: hasGames,
      hasGameIds: hasGames,
      putsBackOnly: true,
    };
  } finally {
    sqlite.close();
  }
}
