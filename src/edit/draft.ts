import Database from 'better-sqlite3';
import type { GsmDatabase } from '../data/gsm/database';
import { datesIn, emptiedDates, rollupTables } from './gsm-rollups';
import { writeRecord, type EditRecord } from './journal';
import { SAMPLES_KEPT, type Plan } from './plan';
import { columnList, defineRowState, quoted, stateSql, stepTableSql, type Step } from './step';
import { occurrenceTables } from './tokens';

const COUNTED_TABLE = { line: 'game_lines', row: 'third_party_stats', game: 'games', goal: 'goals' };

/**
 * Turns a copy of a plan into its journal entry. It runs while the caller holds the write lock on gsm.db, so what it
 * reads is what will be replaced. Rows are copied within SQLite, which keeps every byte and type.
 */
class Draft {
  readonly steps: Step[];

  constructor(
    private readonly sqlite: Database.Database,
    private readonly gsm: GsmDatabase,
    plan: Plan,
    private readonly now: number,
  ) {
    this.steps = [...plan.steps];
  }

  /** Drops the rows that are no longer as previewed, and fills in what could not be known then. */
  reconcile(): void {
    this.sqlite.exec('CREATE TEMP TABLE broken (_group)');
    this.steps.forEach((step, position) => {
      if (step.identity) return this.numberRows(step, `main.step_${position}`);
      const row = `FROM gsm.${step.table} AS live WHERE live.id = _key`;
      const stale =
        step.kind === 'insert'
          ? `EXISTS (SELECT 1 ${row})`
          : `_seen IS NOT (SELECT ${stateSql(this.gsm, step.table)} ${row})`;
      const orphaned = '_needs IS NOT NULL AND NOT EXISTS (SELECT 1 FROM gsm.game_lines WHERE id = _needs)';
      this.sqlite.exec(
        `INSERT INTO broken SELECT _group FROM main.step_${position} WHERE _group AND (${stale} OR (${orphaned}))`,
      );
      this.sqlite.exec(`DELETE FROM main.step_${position} WHERE _group IS NULL AND (${stale} OR (${orphaned}))`);
    });
    this.steps.forEach(({ table, kind, columns }, position) => {
      const step = `main.step_${position}`;
      const row = `FROM gsm.${table} AS live WHERE live.id = _key`;
      this.sqlite.exec(`DELETE FROM ${step} WHERE _group IN broken`);
      if (kind === 'update' && columns.includes('last_modified'))
        this.sqlite.exec(`UPDATE ${step} SET last_modified = '${this.now}'`);
      if (kind === 'update' && columns.includes('original_game_name')) {
        this.sqlite.exec(
          `UPDATE ${step} SET original_game_name = (SELECT coalesce(nullif(live.original_game_name, ''), live.game_name) ${row})`,
        );
      }
    });
    const game = this.positionOf('games', 'delete');
    if (game >= 0 && this.gsm.has('game_lines', 'game_id')) {
      // A line recorded since the preview keeps its game.
      this.sqlite.exec(`DELETE FROM main.step_${game} WHERE _key IN (SELECT game_id FROM ${this.remainingLines()})`);
    }
  }

  /** Adds the deletions that keep GSM's own tables true, as steps, so that undo restores them too. */
  addHousekeeping(): void {
    const deleted = this.positionOf('game_lines', 'delete');
    const retokenized = this.steps.flatMap(({ table, kind, columns }, position) =>
      table === 'game_lines' && (kind === 'delete' || (kind === 'update' && columns.includes('line_text')))
        ? [`SELECT _key FROM main.step_${position}`]
        : [],
    );
    if (retokenized.length > 0)
      for (const table of occurrenceTables(this.gsm)) this.addDeletion(table, 'line_id', retokenized.join(' UNION '));
    if (deleted < 0) return;
    const dates = datesIn(this.sqlite, `SELECT _time AS time FROM main.step_${deleted}`);
    const emptied = JSON.stringify(emptiedDates(this.sqlite, this.gsm, dates, this.remainingLines()));
    for (const table of rollupTables(this.gsm))
      this.addDeletion(table, 'date', 'SELECT value FROM json_each(?)', emptied);
  }

  saveOldRows(): void {
    this.steps.forEach(({ table, kind, key }, position) => {
      if (kind === 'insert') return;
      this.sqlite.exec(`CREATE TABLE main.before_${position} AS SELECT rowid AS _rowid, * FROM gsm.${table}
        WHERE ${quoted(key)} IN (SELECT _key FROM main.step_${position})`);
    });
  }

  rowsFor(table: string): number {
    const count = (position: number): number =>
      this.sqlite.prepare(`SELECT count(*) FROM main.step_${position}`).pluck().get() as number;
    return this.steps.reduce((rows, step, position) => rows + (step.table === table ? count(position) : 0), 0);
  }

  private positionOf(table: string, kind: Step['kind']): number {
    return this.steps.findIndex((step) => step.table === table && step.kind === kind);
  }

  private remainingLines(): string {
    const deleted = this.positionOf('game_lines', 'delete');
    return deleted < 0
      ? 'gsm.game_lines'
      : `gsm.game_lines WHERE ifnull(id, '') NOT IN (SELECT _key FROM main.step_${deleted})`;
  }

  private addDeletion(table: string, key: string, keys: string, ...parameters: unknown[]): void {
    const step: Step = { table, kind: 'delete', key, columns: [], derived: true };
    const position = this.steps.push(step) - 1;
    this.sqlite.exec(stepTableSql(position, step));
    this.sqlite.prepare(`INSERT INTO main.step_${position} (_key) ${keys}`).run(parameters);
  }

  /** These rows have no key of their own. Each gets the id that SQLite would give it, and none is added twice. */
  private numberRows({ table, identity, columns }: Step, step: string): void {
    const same = columnList(identity!.filter((column) => columns.includes(column)));
    // Rows added by someone else since the preview have ids above the one that the plan noted.
    this.sqlite.exec(
      `DELETE FROM ${step} WHERE (${same}) IN (SELECT ${same} FROM gsm.${table} WHERE id > CAST(_seen AS INTEGER))`,
    );
    const sequence = this.gsm.has('sqlite_sequence')
      ? `SELECT seq FROM gsm.sqlite_sequence WHERE name = '${table}'`
      : '0';
    const highest = `max(ifnull((${sequence}), 0), (SELECT ifnull(max(id), 0) FROM gsm.${table}))`;
    const pending = this.steps.flatMap((other, position) =>
      other.table === table && other.identity
        ? [`(SELECT ifnull(max(_key), 0) FROM main.step_${position} WHERE typeof(_key) = 'integer')`]
        : [],
    );
    const last = this.sqlite
      .prepare(`SELECT max(${highest}, ${pending.join(', ')})`)
      .pluck()
      .get();
    this.sqlite.exec(`UPDATE ${step} SET _key = rowid + ${last}`);
  }
}

export function completeDraft(path: string, plan: Plan, gsm: GsmDatabase, now: number): EditRecord {
  const sqlite = new Database(path, { fileMustExist: true });
  try {
    defineRowState(sqlite);
    // The file counts for nothing until it is published, which flushes it.
    sqlite.exec('PRAGMA synchronous = OFF');
    sqlite.prepare('ATTACH ? AS gsm').run(gsm.path);
    sqlite.exec('BEGIN');
    const draft = new Draft(sqlite, gsm, plan, now);
    draft.reconcile();
    draft.addHousekeeping();
    draft.saveOldRows();
    const preview = { ...plan.preview, samples: plan.preview.samples.slice(0, SAMPLES_KEPT) };
    const record = {
      preview,
      steps: draft.steps,
      changed: draft.rowsFor(COUNTED_TABLE[preview.noun]),
      madeAt: now,
      inDoubt: true,
    };
    writeRecord(sqlite, record);
    sqlite.exec('COMMIT');
    return record;
  } finally {
    sqlite.close();
  }
}
