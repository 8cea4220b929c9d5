import Database from 'better-sqlite3';
import { UserError } from '../core/errors';
import { canonicalPath } from '../data/folders';
import { ARCHIVE_TABLE } from '../data/gsm/archives';
import type { GsmDatabase } from '../data/gsm/database';
import { datesIn, emptiedDates, occurrenceTables, rollupTables } from './housekeeping';
import { writeRecord, type EditRecord } from './journal';
import type { LockLimit } from './lock-limit';
import type { Plan } from './plan';
import { COUNTED_TABLE, SAMPLES_KEPT } from './preview';
import { attach, columnList, defineRowState, quoted, stateSql, stepTableSql, type Step } from './step';

/**
 * Turns a copy of a plan into its journal entry. It runs while the caller holds the write lock on gsm.db, so what it
 * reads is what will be replaced. Rows are copied within SQLite, which keeps every byte and type.
 */
class Draft {
  readonly steps: Step[];

  constructor(
    private readonly sqlite: Database.Database,
    private readonly gsm: GsmDatabase,
    private readonly plan: Plan,
    private readonly now: number,
  ) {
    this.steps = [...plan.steps];
  }

  /** Drops the rows that are no longer as previewed, with the rest of their groups. */
  dropChangedRows(): void {
    this.sqlite.exec('CREATE TEMP TABLE broken (_group)');
    this.steps.forEach((step, position) => {
      const rows = `main.step_${position}`;
      const stale = `in_time() AND (${this.staleSql(step)})`;
      this.sqlite.exec(`INSERT INTO broken SELECT _group FROM ${rows} WHERE _group AND (${stale})`);
      this.sqlite.exec(`DELETE FROM ${rows} WHERE _group IS NULL AND (${stale})`);
    });
    for (const position of this.steps.keys())
      this.sqlite.exec(`DELETE FROM main.step_${position} WHERE _group IN broken`);
    if (!this.gsm.has('game_lines', 'game_id')) return;
    // A line recorded since the preview keeps its game.
    for (const position of this.positionsOf('games', 'delete'))
      this.sqlite.exec(
        `DELETE FROM main.step_${position} WHERE _key IN (SELECT game_id FROM ${this.remainingLines()})`,
      );
  }

  /** A running GSM remembers the id of a scene's game, and would go on giving it to new lines. */
  keepGames(): void {
    const deletions = this.positionsOf('games', 'delete');
    if (deletions.length > 0 && this.plan.preview.noun === 'game')
      throw new UserError(
        'Nothing was changed: GSM is open, and would go on filing lines under this game; delete it in GSM, or close GSM first.',
      );
    for (const position of deletions) this.sqlite.exec(`DELETE FROM main.step_${position}`);
  }

  /** Fills in what could not be known at the preview. */
  fillIn(): void {
    const lastIds = new Map<string, number>();
    this.steps.forEach(({ table, kind, columns, identity }, position) => {
      const rows = `main.step_${position}`;
      if (identity) {
        const last = lastIds.get(table) ?? this.lastIdOf(table);
        this.sqlite.exec(`UPDATE ${rows} SET _key = rowid + ${last}`);
        lastIds.set(table, this.value(`SELECT ifnull(max(_key), ${last}) FROM ${rows}`));
      }
      if (kind !== 'update') return;
      if (columns.includes('last_modified'))
        this.sqlite.exec(`UPDATE ${rows} SET last_modified = '${this.now}' WHERE in_time()`);
      if (columns.includes('original_game_name')) {
        this.sqlite.exec(`UPDATE ${rows} SET original_game_name =
          (SELECT coalesce(nullif(original_game_name, ''), game_name) FROM gsm.${table} WHERE id = _key) WHERE in_time()`);
      }
    });
  }

  /** Adds the deletions that keep GSM's own tables true, as steps, so that undo restores them too. */
  addHousekeeping(): void {
    const deleted = this.positionsOf('game_lines', 'delete');
    const updating = (column: string): number[] =>
      this.positionsOf('game_lines', 'update').filter((position) => this.steps[position]!.columns.includes(column));
    const untokenized = [...deleted, ...updating('line_text')].map(
      (position) => `SELECT _key FROM main.step_${position} WHERE in_time()`,
    );
    if (untokenized.length > 0)
      for (const table of occurrenceTables(this.gsm)) this.addDeletion(table, 'line_id', untokenized.join(' UNION '));

    const { archiveChange } = this.plan;
    const unarchived = archiveChange?.lines && !archiveChange.into ? archiveChange.game : null;
    const leaving = [...deleted, ...updating('timestamp')];
    const dates = leaving.flatMap((position) => [
      ...datesIn(this.sqlite, `SELECT _time AS time FROM main.step_${position}`),
    ]);
    if (unarchived !== null) {
      const archived = this.sqlite.prepare(`SELECT date FROM gsm.${ARCHIVE_TABLE} WHERE game_id = ?`).pluck();
      dates.push(...(archived.all(unarchived) as string[]));
    }
    const emptied = emptiedDates(this.sqlite, this.gsm, new Set(dates), this.remainingLines(leaving), unarchived);
    for (const table of emptied.length > 0 ? rollupTables(this.gsm) : [])
      this.addDeletion(table, 'date', 'SELECT value FROM json_each(?)', JSON.stringify(emptied));
  }

  saveOldRows(): void {
    this.steps.forEach(({ table, kind, key }, position) => {
      if (kind === 'insert') return;
      this.sqlite.exec(`CREATE TABLE main.before_${position} AS SELECT rowid AS _rowid, * FROM gsm.${table}
        WHERE ${quoted(key)} IN (SELECT _key FROM main.step_${position}) AND in_time()`);
    });
  }

  /** Keeps the games that lines leave, in case one is deleted before they return. False if there are no games. */
  saveGames(): boolean {
    if (!this.gsm.has('games') || !this.gsm.has('game_lines', 'game_id')) return false;
    const left = this.steps.flatMap(({ table, kind, columns }, position) =>
      table === 'game_lines' && (kind === 'delete' || (kind === 'update' && columns.includes('game_id')))
        ? [`SELECT game_id FROM main.before_${position}`]
        : [],
    );
    this.sqlite
      .prepare(
        `CREATE TABLE main.games_before AS SELECT * FROM gsm.games WHERE id IN (${['SELECT ?', ...left].join(' UNION ')})`,
      )
      .run(this.plan.archiveChange?.game);
    this.sqlite.exec('CREATE TABLE main.game_ids AS SELECT id FROM gsm.games');
    return true;
  }

  rowsFor(table: string): number {
    const count = (position: number): number => this.value(`SELECT count(*) FROM main.step_${position}`);
    return this.steps.reduce((rows, step, position) => rows + (step.table === table ? count(position) : 0), 0);
  }

  private value(query: string): number {
    return this.sqlite.prepare(query).pluck().get() as number;
  }

  private positionsOf(table: string, kind: Step['kind']): number[] {
    return this.steps.flatMap((step, position) => (step.table === table && step.kind === kind ? [position] : []));
  }

  private staleSql({ table, kind, columns, identity }: Step): string {
    if (identity) {
      const same = columnList(identity.filter((column) => columns.includes(column)));
      // Rows added by someone else since the preview have ids above the one that the plan noted.
      return `(${same}) IN (SELECT ${same} FROM gsm.${table} WHERE id > CAST(_seen AS INTEGER))`;
    }
    const row = `FROM gsm.${table} AS live WHERE live.id = _key`;
    if (kind === 'insert') return `EXISTS (SELECT 1 ${row})`;
    const orphaned = '_needs IS NOT NULL AND NOT EXISTS (SELECT 1 FROM gsm.game_lines WHERE id = _needs)';
    return `_seen IS NOT (SELECT ${stateSql(this.gsm, table)} ${row}) OR (${orphaned})`;
  }

  /** The id after which SQLite would number a new row. */
  private lastIdOf(table: string): number {
    const used = this.gsm.has('sqlite_sequence') ? `SELECT seq FROM gsm.sqlite_sequence WHERE name = '${table}'` : '0';
    return this.value(`SELECT max(ifnull((${used}), 0), ifnull(max(id), 0)) FROM gsm.${table}`);
  }

  private remainingLines(leaving = this.positionsOf('game_lines', 'delete')): string {
    const kept = leaving.map((position) => `ifnull(id, '') NOT IN (SELECT _key FROM main.step_${position})`);
    return `gsm.game_lines WHERE ${['in_time()', ...kept].join(' AND ')}`;
  }

  private addDeletion(table: string, key: string, keys: string, ...parameters: unknown[]): void {
    const step: Step = { table, kind: 'delete', key, columns: [], derived: true };
    const position = this.steps.push(step) - 1;
    this.sqlite.exec(stepTableSql(position, step));
    this.sqlite.prepare(`INSERT INTO main.step_${position} (_key) ${keys}`).run(parameters);
  }
}

export function completeDraft(path: string, plan: Plan, gsm: GsmDatabase, limit: LockLimit, now: number): EditRecord {
  const sqlite = new Database(path, { fileMustExist: true });
  try {
    defineRowState(sqlite);
    limit.watchQueries(sqlite);
    // The file counts for nothing until it is renamed into the journal, which flushes it.
    sqlite.exec('PRAGMA synchronous = OFF; PRAGMA cache_size = -8000');
    attach(sqlite, gsm.path, 'gsm');
    sqlite.exec('BEGIN');
    const draft = new Draft(sqlite, gsm, plan, now);
    draft.dropChangedRows();
    if (limit.isShared) draft.keepGames();
    draft.fillIn();
    draft.addHousekeeping();
    draft.saveOldRows();
    const hasSavedGames = draft.saveGames();
    const { preview, archiveChange } = plan;
    const record: EditRecord = {
      preview: { ...preview, samples: preview.samples.slice(0, SAMPLES_KEPT) },
      steps: draft.steps,
      changed: draft.rowsFor(COUNTED_TABLE[preview.noun]) + (archiveChange?.lines ?? 0),
      madeAt: now,
      database: canonicalPath(gsm.path),
      archiveChange,
      hasGroups: true,
      hasSavedGames,
      hasGameIds: hasSavedGames,
    };
    writeRecord(sqlite, record);
    sqlite.exec('COMMIT');
    return record;
  } finally {
    sqlite.close();
  }
}
