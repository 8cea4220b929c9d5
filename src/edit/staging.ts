import Database from 'better-sqlite3';
import type { GsmDatabase } from '../data/gsm/database';
import { stepTableSql, type Step } from './step';

export type ColumnValues = Record<string, unknown>;

export interface StagedRow {
  key: unknown;
  /** The row's state when it was previewed. */
  seen?: string;
  /** The id of a line that must still exist, such as the copy that stays. */
  needs?: string;
  time?: number;
  /** The rows of a group are changed together or not at all. */
  group?: number;
  values?: ColumnValues;
}

/** The rows that an edit will change. They wait in a temporary database, which vanishes with the process. */
export class Staging {
  readonly steps: Step[] = [];
  private readonly sqlite = new Database('');
  private readonly inserters = new Map<string, (row: StagedRow) => boolean>();

  constructor(
    private readonly gsm: GsmDatabase,
    /** Whether the plan will only be previewed, so that changes to existing lines need not be stored. */
    readonly previewOnly: boolean,
  ) {
    this.sqlite.exec('PRAGMA cache_size = -8000; BEGIN');
  }

  /** Adds a step that writes these columns, unless there is one. Columns that this database lacks are left out. */
  declare(step: Omit<Step, 'columns'>, values: ColumnValues = {}): (row: StagedRow) => boolean {
    const given = Object.keys(values);
    const name = `${step.kind} ${step.table} ${given.join()}`;
    if (!this.inserters.has(name)) {
      const columns = given.filter((column) => this.gsm.has(step.table, column));
      this.inserters.set(name, this.startStep({ ...step, columns }));
    }
    return this.inserters.get(name)!;
  }

  /** Stages a row. Returns false if its step already has one with that key. */
  add(step: Omit<Step, 'columns'>, row: StagedRow): boolean {
    return this.declare(step, row.values)(row);
  }

  finish(): void {
    this.sqlite.exec('COMMIT');
  }

  copyTo(path: string): void {
    if (this.previewOnly) throw new Error('A plan that was made only to be previewed cannot be applied.');
    this.sqlite.prepare('VACUUM INTO ?').run(path);
  }

  discard(): void {
    this.sqlite.close();
  }

  private startStep(step: Step): (row: StagedRow) => boolean {
    const position = this.steps.push(step) - 1;
    this.sqlite.exec(stepTableSql(position, step));
    const insert = this.sqlite.prepare(
      `INSERT OR IGNORE INTO step_${position} VALUES (?, ?, ?, ?, ?${', ?'.repeat(step.columns.length)})`,
    );
    return ({ key, seen, needs, time, group, values }) => {
      const written = step.columns.map((column) => values![column]);
      return insert.run(key, seen, needs, time, group, written).changes > 0;
    };
  }
}
