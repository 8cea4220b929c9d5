import Database from 'better-sqlite3';
import type { GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import type { Line } from '../data/gsm/lines';
import type { Library } from '../data/library';
import type { Task } from '../data/progress';
import { codeOf, isDiskFailure, UserError } from '../errors';
import type { DayLines } from '../stats/day-summary';
import type { History } from '../stats/history';
import { WhatIf, type Effect } from './effect';
import { currentState, stateOf, stepTableSql, type Step } from './step';

const SAMPLE_TEXT = 400;
export const SAMPLES_KEPT = 1000;

export interface PlanTask extends Task {
  /** How many lines the preview lists, if more than the usual thousand. */
  samples?: number;
}

export interface Sample {
  id: string;
  time: number | null;
  game: string;
  text: string;
  /** Why it was picked, or what it becomes. */
  note: string;
}

/** What the user sees before confirming. It is stored with the edit, to describe it again for undo. */
export interface Preview {
  description: string;
  matched: number;
  /** What `matched` counts. */
  noun: 'line' | 'row' | 'game';
  /** How many of the lines have a card. */
  mined: number;
  /** The first of them. */
  samples: Sample[];
  effect: Effect;
  notes: string[];
}

type Values = Record<string, unknown>;

interface StagedRow {
  key: unknown;
  seen?: string;
  needs?: string;
  time?: number;
  values?: Values;
}

/** An edit that has been worked out but not made. It lives in a temporary database that vanishes with the process. */
export class Plan {
  readonly steps: Step[] = [];
  readonly whatIf: WhatIf;
  readonly notes: string[] = [];
  createsDatabase = false;
  noun: Preview['noun'] = 'line';
  private readonly sqlite = new Database('');
  private readonly inserters = new Map<string, (row: StagedRow) => boolean>();
  private readonly samples: Sample[] = [];
  private readonly gameOf: (ref: GameRef) => string;
  private matched = 0;
  private mined = 0;
  private finished: Preview | null = null;

  /** `gsm` is needed only while the plan is being built. */
  constructor(
    library: Library,
    private readonly gsm: GsmDatabase,
    private readonly samplesKept: number,
  ) {
    this.whatIf = new WhatIf(library);
    this.gameOf = library.rollup.state().lookups.gameOf;
    this.sqlite.exec('PRAGMA cache_size = -8000; BEGIN');
  }

  get preview(): Preview {
    return this.finished!;
  }

  get isEmpty(): boolean {
    return this.matched === 0;
  }

  deleteLine(line: Line, note = '', needs?: string): void {
    if (!this.stageLine('delete', line, { needs }, note)) return;
    this.whatIf.line('removed', line.time, line.text, line.ref);
  }

  rewriteLine(line: Line, text: string): void {
    // GSM's cloud sync goes by `last_modified`, and only untokenized lines are tokenized again.
    if (
      !this.stageLine('update', line, { values: { line_text: text, last_modified: null, tokenized: 0 } }, `→ ${text}`)
    )
      return;
    this.whatIf.line('removed', line.time, line.text, line.ref);
    this.whatIf.line('added', line.time, text, line.ref);
  }

  moveLine(line: Line, to: GameRef): void {
    const values = { game_name: to[1], game_id: to[0] || null, original_game_name: null, last_modified: null };
    if (!this.stageLine('update', line, { values }, `→ ${to[1]}`)) return;
    this.whatIf.line('removed', line.time, line.text, line.ref);
    this.whatIf.line('added', line.time, line.text, to);
  }

  /** False if the plan already has a line with that id. */
  addLine(id: string, time: number, text: string, ref: GameRef, otherColumns: Values): boolean {
    const values = { line_text: text, timestamp: time, game_id: ref[0] || null, game_name: ref[1], ...otherColumns };
    if (!this.stage('game_lines', 'insert', { key: id, time, values })) return false;
    this.whatIf.line('added', time, text, ref);
    this.count({ id, time, game: ref[1], text, note: '' });
    return true;
  }

  /** Stages a change to a row of a small table, which must stay as it is now. Use `count` to show it. */
  changeRow(table: string, kind: Step['kind'], key: unknown, values?: Values): void {
    this.stage(table, kind, { key, values, seen: kind === 'insert' ? undefined : currentState(this.gsm, table, key) });
  }

  /** `highestId` is the table's highest id now, which tells later arrivals from rows that the plan has allowed for. */
  addThirdPartyRow(key: string, highestId: number, values: Values): void {
    this.stage('third_party_stats', 'insert', { key, values, seen: String(highestId) });
  }

  countGame(id: string, note: string): void {
    this.noun = 'game';
    this.count({ id, time: null, game: id, text: '', note });
  }

  count(sample: Sample): void {
    this.matched++;
    if (this.samples.length === this.samplesKept) return;
    // A slice would keep the whole of a giant line, or of a file buffer, alive.
    const clip = (text: string): string => Buffer.from(text.slice(0, SAMPLE_TEXT)).toString();
    this.samples.push({ ...sample, text: clip(sample.text), note: clip(sample.note) });
  }

  finish(description: string, history: History, days: readonly DayLines[]): this {
    this.sqlite.exec('COMMIT');
    const { matched, mined, notes, noun } = this;
    const samples = this.samples.map((sample) => ({
      ...sample,
      game: history.games.get(sample.game)?.title ?? sample.game,
    }));
    this.finished = { description, noun, matched, mined, samples, notes, effect: this.whatIf.effect(history, days) };
    return this;
  }

  copyTo(path: string): void {
    this.sqlite.prepare('VACUUM INTO ?').run(path);
  }

  discard(): void {
    this.sqlite.close();
  }

  private stageLine(kind: Step['kind'], line: Line, row: Omit<StagedRow, 'key'>, note: string): boolean {
    // Without an id a row could not be found again, to change it or to restore it.
    if (
      !line.id ||
      !this.stage('game_lines', kind, { ...row, key: line.id, seen: stateOf(line.stored), time: line.time })
    )
      return false;
    if (line.cards > 0) this.mined++;
    this.count({
      id: line.id,
      time: Number.isNaN(line.time) ? null : line.time,
      game: this.gameOf(line.ref),
      text: line.text,
      note,
    });
    return true;
  }

  private stage(table: string, kind: Step['kind'], row: StagedRow): boolean {
    const name = `${kind} ${table}`;
    if (!this.inserters.has(name)) {
      const columns = Object.keys(row.values ?? {}).filter((column) => this.gsm.has(table, column));
      const position = this.steps.push({ table, kind, key: 'id', columns }) - 1;
      this.sqlite.exec(stepTableSql(position, this.steps[position]!));
      const insert = this.sqlite.prepare(
        `INSERT OR IGNORE INTO step_${position} VALUES (?, ?, ?, ?${', ?'.repeat(columns.length)})`,
      );
      this.inserters.set(name, ({ key, seen, needs, time, values }) => {
        return (
          insert.run(
            key,
            seen,
            needs,
            time,
            columns.map((column) => values![column]),
          ).changes > 0
        );
      });
    }
    return this.inserters.get(name)!(row);
  }
}

/** Builds a plan, and discards it if that fails. */
export async function buildPlan<T>(
  library: Library,
  gsm: GsmDatabase,
  task: PlanTask,
  build: (plan: Plan) => Promise<T>,
): Promise<T> {
  const plan = new Plan(library, gsm, Math.max(SAMPLES_KEPT, task.samples ?? 0));
  try {
    return await build(plan);
  } catch (error) {
    plan.discard();
    if (!isDiskFailure(error)) throw error;
    throw new UserError(
      `Nothing was changed: the disk is full or failing (${codeOf(error)}); make room in the temporary folder.`,
    );
  }
}
