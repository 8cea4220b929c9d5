import type { GsmDatabase } from '../data/gsm/database';
import { codeOf, messageOf, UserError } from '../core/errors';
import { columnList, quoted, type Step } from './step';

/** Tables that GSM's triggers keep true whichever way a row changes, so that they need no undoing. */
const SELF_KEPT_TABLES = ['sync_game_line_changes', 'sync_v2_dirty', 'word_stats_cache', 'sqlite_sequence'];
/** GSM's trigger that deletes a line's tokens. An edit does so in a step of its own, which leaves it nothing to do. */
const TOKEN_TRIGGER = 'trg_game_lines_tokenization_cleanup';
const FORBIDS = /\bRAISE\s*\(/i;
const VIRTUAL_TABLE = Symbol('virtual table');

const OPPOSITE = { delete: 'insert', insert: 'delete', update: 'update' } as const;

export type Write = Pick<Step, 'table' | 'kind' | 'columns'>;

interface IndirectWrite {
  /** The trigger that makes the write; null if a foreign key's action does. */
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

const everyWriteTo = (gsm: GsmDatabase, table: string): Write[] =>
  (['delete', 'update', 'insert'] as const).map((kind) => ({ table, kind, columns: [...gsm.columnsOf(table)] }));

/** Compiles a write. This fails if a trigger calls another program's function, or a foreign key names nothing. */
function compile({ sqlite }: GsmDatabase, write: Write): Instruction[] {
  try {
    return sqlite.prepare(`EXPLAIN ${statementFor(write)}`).all() as Instruction[];
  } catch (error) {
    if (codeOf(error) !== 'SQLITE_ERROR') throw error;
    throw new UserError(
      `Nothing was changed: a trigger or foreign key on ${write.table} cannot run here (${messageOf(error)}); make this edit in GSM.`,
    );
  }
}

/** The writes that one sets off, read from its compiled program, which has every trigger and foreign key in reach. */
function indirectWrites(gsm: GsmDatabase, write: Write): IndirectWrite[] {
  const roots = gsm.sqlite.prepare('SELECT rootpage, tbl_name FROM main.sqlite_master').raw().all();
  const tableAt = new Map(roots as [number, string][]);
  const writes: IndirectWrite[] = [];
  // Undefined within the statement's own part of the program, which comes first.
  let trigger: string | null | undefined;
  for (const { addr, opcode, p1, p2, p4 } of compile(gsm, write).slice(1)) {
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
  const reached = [...new Set(tables)].sort();
  const ofUndo = writes.map((write) => ({ ...write, kind: OPPOSITE[write.kind] }));
  for (const write of [...ofUndo, ...reached.flatMap((table) => everyWriteTo(gsm, table))]) compile(gsm, write);
  return reached;
}

/** The triggers that a write sets off. None if it cannot run at all: the edit made sure that its undo needs no such. */
function triggersOf(gsm: GsmDatabase, write: Write): (string | null)[] {
  try {
    return indirectWrites(gsm, write).map(({ trigger }) => trigger);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/**
 * Runs an undo without the triggers that write or forbid, since they would take its writes for new ones.
 * This is all within the caller's transaction, so no other program ever finds them missing.
 */
export function withoutTriggers<T>(gsm: GsmDatabase, tables: readonly string[], work: () => T): T {
  const writes = tables.flatMap((table) => everyWriteTo(gsm, table));
  const names = new Set(writes.flatMap((write) => triggersOf(gsm, write)));
  const all = gsm.sqlite
    .prepare("SELECT name, tbl_name AS owner, sql FROM main.sqlite_master WHERE type = 'trigger' ORDER BY rowid")
    .all() as { name: string; owner: string; sql: string }[];
  const suspended = all.filter(
    ({ name, owner, sql }) => names.has(name) || (tables.includes(owner) && FORBIDS.test(sql)),
  );
  for (const { name } of suspended) gsm.sqlite.exec(`DROP TRIGGER main.${quoted(name)}`);
  const result = work();
  for (const { sql } of suspended) gsm.sqlite.exec(sql);
  return result;
}
