import type { GsmDatabase } from '../../data/gsm/database';
import { ARCHIVE_TABLES } from '../archives';
import type { SideTable } from '../side-effects';
import { columnList, countRows, hasNumberedRows, quoted } from '../step';

/** Takes back what an edit changed in one table other than by its steps. Its record is attached as `effects`. */
export class SideReversal {
  readonly table: string;
  /** The rows that the undo puts back, as a FROM clause. */
  readonly returning: string;
  /** The rows that the undo takes out, as a FROM clause. */
  readonly leaving: string;
  private readonly live: string;
  private readonly gone: string;
  private readonly came: string;
  private readonly columns: string[];
  private readonly key: string[];

  /** `datesBack` are those whose archived lines have come back in another form. */
  constructor(
    private readonly gsm: GsmDatabase,
    private readonly side: SideTable,
    position: number,
    private readonly datesBack: readonly string[],
  ) {
    this.table = side.table;
    this.live = `main.${quoted(side.table)} AS live`;
    this.gone = `effects.gone_${position} AS gone`;
    this.came = `effects.came_${position} AS came`;
    this.returning = `temp.returning_${position}`;
    this.leaving = `temp.leaving_${position}`;
    this.columns = side.columns.filter((column) => gsm.has(side.table, column));
    this.key = side.key.filter((column) => gsm.has(side.table, column));
  }

  /** Chooses the rows that are still as the edit left them, and returns how many are not. */
  choose(): number {
    const { gsm, gone, came, returning, leaving } = this;
    // A number that has been given to another row since does not keep a row from returning under a new one.
    const keyIsFree = this.isNumbered ? `NOT ${this.isLive('gone')}` : `NOT ${this.keyIn(this.live, 'live', 'gone')}`;
    const canReturn = `iif(${this.keyIn(came, 'came', 'gone')}, ${this.keyIn(`${leaving} AS came`, 'came', 'gone')}, ${keyIsFree})`;
    const keyList = columnList(this.key) || '_rowid';
    const keep = (name: string, rows: string): unknown =>
      gsm.sqlite.exec(
        `CREATE TABLE ${name} AS SELECT * FROM ${rows} AND in_time(); CREATE INDEX ${name}_key ON ${name.slice(5)} (${keyList})`,
      );
    keep(leaving, `${came} WHERE ${this.isLive('came')}`);
    keep(returning, `${gone} WHERE ${canReturn}`);
    if (ARCHIVE_TABLES.includes(this.table)) this.keepDatesWhole();
    const keys = (a: string, b: string): number =>
      countRows(gsm, `(SELECT ${keyList} FROM ${a} UNION SELECT ${keyList} FROM ${b})`);
    return keys(gone, came) - keys(returning, leaving);
  }

  reverse(): void {
    const { gsm, live, columns } = this;
    const gone = `${this.returning} AS gone`;
    const came = `${this.leaving} AS came`;
    const liveKey = columnList(this.key) || '_rowid_';
    gsm.sqlite.exec(`DELETE FROM ${live} WHERE (${liveKey}) IN
      (SELECT ${columnList(this.key) || '_rowid'} FROM ${came} WHERE NOT ${this.keyIn(gone, 'gone', 'came')})`);
    gsm.sqlite.exec(`UPDATE OR IGNORE ${live} SET (${columnList(columns)}) = (${columnList(columns, 'gone.')})
      FROM ${gone} WHERE ${this.sameKey('live', 'gone')} AND ${this.keyIn(came, 'came', 'gone')}`);
    const deleted = `FROM ${gone} WHERE NOT ${this.keyIn(came, 'came', 'gone')} AND NOT ${this.isLive('gone')}`;
    const into = `INSERT OR IGNORE INTO main.${quoted(this.table)}`;
    if (!this.side.hasRowid)
      return void gsm.sqlite.exec(`${into} (${columnList(columns)}) SELECT ${columnList(columns)} ${deleted}`);
    const values = columnList(this.isNumbered ? columns.filter((column) => column !== this.key[0]) : columns);
    const free = `iif(EXISTS (SELECT 1 FROM ${live} WHERE live._rowid_ = gone._rowid), NULL, _rowid)`;
    const more = values && `, ${values}`;
    gsm.sqlite.exec(
      `${into} (_rowid_${more}) SELECT ${free} AS _free${more} ${deleted} ORDER BY _free IS NULL, _rowid`,
    );
  }

  private get isNumbered(): boolean {
    return this.key.length === 0 || hasNumberedRows(this.gsm, this.table);
  }

  /** A merge moves a date's lines from one row to another, so taking back only one of the two would count them twice. */
  private keepDatesWhole(): void {
    const { gone, came, returning, leaving } = this;
    const datesLeftOut = (all: string, alias: string, chosen: string): string =>
      `SELECT date FROM ${all} WHERE NOT ${this.keyIn(`${chosen} AS chosen`, 'chosen', alias)}`;
    const query = `${datesLeftOut(gone, 'gone', returning)} UNION ${datesLeftOut(came, 'came', leaving)}`;
    const dates = JSON.stringify([...this.datesBack, ...this.gsm.sqlite.prepare(query).pluck().all()]);
    for (const chosen of [returning, leaving])
      this.gsm.sqlite.prepare(`DELETE FROM ${chosen} WHERE date IN (SELECT value FROM json_each(?))`).run(dates);
  }

  private sameKey(a: string, b: string): string {
    if (this.key.length === 0) return `${a}.${a === 'live' ? '_rowid_' : '_rowid'} = ${b}._rowid`;
    return this.key.map((column) => `${a}.${quoted(column)} IS ${b}.${quoted(column)}`).join(' AND ');
  }

  /** SQL for whether `rows`, under its `alias`, has the key of `row`. */
  private keyIn(rows: string, alias: string, row: string): string {
    return `EXISTS (SELECT 1 FROM ${rows} WHERE ${this.sameKey(alias, row)})`;
  }

  /** SQL for whether the table has exactly this row. */
  private isLive(row: string): string {
    const same = this.columns.map((column) => `live.${quoted(column)} IS ${row}.${quoted(column)} COLLATE BINARY`);
    return `EXISTS (SELECT 1 FROM ${this.live} WHERE ${[this.sameKey('live', row), ...same].join(' AND ')})`;
  }
}
