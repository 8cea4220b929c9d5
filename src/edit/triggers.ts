import type { GsmDatabase } from '../data/gsm/database';
import { UserError } from '../errors';
import { columnList, quoted, type Step } from './step';

/** GSM's triggers keep these true whichever way a row changes, so they need no undoing. */
const SELF_KEPT_TABLES = ['sync_game_line_changes', 'sync_v2_dirty', 'word_stats_cache', 'sqlite_sequence'];
/** An edit deletes a line's tokens itself, in a step of their own, which leaves this trigger nothing to do. */
const TOKEN_TRIGGER = 'trg_game_lines_tokenization_cleanup';
const VIRTUAL_TABLE = Symbol('virtual table');

export type Write = Pick<Step, 'table' | 'kind' | 'columns'>;

interface IndirectWrite {
  /** Null for the action of a foreign key. */
  trigger: string | null;
  table: string | typeof VIRTUAL_TABLE;
}

interface Instruction {
  addr: number;
  opcode: string;
  p1: number;
  p2: number;
  p4: string | null;
}

function statementFor({ table, kind, columns }: Write): string {
  if (kind === 'delete') return `DELETE FROM main.${quoted(table)} WHERE 1`;
  if (kind === 'insert') return `INSERT INTO main.${quoted(table)} DEFAULT VALUES`;
  return `UPDATE main.${quoted(table)} SET (${columnList(columns)}) = (${columnList(columns)})`;
}

/** SQLite compiles every trigger and foreign key that a statement can set off into its program, however far removed. */
function indirectWrites({ sqlite }: GsmDatabase, write: Write): IndirectWrite[] {
  const roots = sqlite.prepare('SELECT rootpage, tbl_name FROM main.sqlite_master').raw().all();
  const tableAt = new Map(roots as [number, string][]);
  const program = sqlite.prepare(`EXPLAIN ${statementFor(write)}`).all() as Instruction[];
  const writes: IndirectWrite[] = [];
  // Undefined within the statement's own part of the program, which comes first.
  let trigger: string | null | undefined;
  for (const { addr, opcode, p1, p2, p4 } of program.slice(1)) {
    if (addr === 0) trigger = p4?.replace('-- TRIGGER ', '') || null;
    if (trigger === undefined) continue;
    const table = { OpenWrite: tableAt.get(p2), Clear: tableAt.get(p1) }[opcode];
    if (table && !SELF_KEPT_TABLES.includes(table) && trigger !== TOKEN_TRIGGER) writes.push({ trigger, table });
    if (opcode === 'VUpdate') writes.push({ trigger, table: VIRTUAL_TABLE });
  }
  return writes;
}

/** The tables that triggers and foreign keys may change along with these writes. Refuses what undo could not restore. */
export function tablesReached(gsm: GsmDatabase, writes: readonly Write[]): string[] {
  const tables = writes
    .flatMap((write) => indirectWrites(gsm, write))
    .map(({ trigger, table }) => {
      if (table !== VIRTUAL_TABLE) return table;
      throw new UserError(
        `Nothing was changed: the trigger ${trigger} writes to a virtual table, which undo could not restore; make this edit in GSM.`,
      );
    });
  return [...new Set(tables)].sort();
}

/**
 * Runs an undo without the triggers whose work it reverses itself, since they would take its writes for new ones.
 * This is all within the caller's transaction, so no other program ever finds them missing.
 */
export function withoutTriggers<T>(gsm: GsmDatabase, tables: readonly string[], work: () => T): T {
  const writes = tables.flatMap((table) =>
    (['delete', 'update', 'insert'] as const).map((kind) => ({ table, kind, columns: [...gsm.columnsOf(table)] })),
  );
  const names = new Set(writes.flatMap((write) => indirectWrites(gsm, write)).map(({ trigger }) => trigger));
  const all = gsm.sqlite.prepare("SELECT name, sql FROM main.sqlite_master WHERE type = 'trigger' ORDER BY rowid").all();
  const suspended = (all as { name: string; sql: string }[]).filter(({ name }) => names.has(name));
  for (const { name } of suspended) gsm.sqlite.exec(`DROP TRIGGER main.${quoted(name)}`);
  const result = work();
  for (const { sql } of suspended) gsm.sqlite.exec(sql);
  return result;
}
