import type { GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import type { Line } from '../data/gsm/lines';
import type { Task } from '../data/progress';
import { codeOf, isDiskFailure, UserError } from '../errors';
import type { DayLines } from '../stats/day-summary';
import type { History } from '../stats/history';
import { WhatIf, type Effect } from './effect';
import type { PlanningParts } from './parts';
import { Staging, type ColumnValues, type StagedRow } from './staging';
import { currentState, stateOf, type Step } from './step';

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
  /** For a group of lines: what `text` becomes, and how many lines are changed for that. */
  after?: string;
  lines?: number;
}

/** What the user sees before confirming. It is stored with the edit, to describe it again for undo. */
export interface Preview {
  description: string;
  matched: number;
  /** What `matched` counts. */
  noun: 'line' | 'row' | 'game' | 'goal';
  /** How many of the lines have a card. */
  mined: number;
  /** The first of them. */
  samples: Sample[];
  effect: Effect;
  notes: string[];
}

export interface LineUpdate {
  line: Line;
  text?: string;
  time?: number;
  /** Any other columns of `game_lines`, as they are to be stored. */
  columns?: ColumnValues;
}

/** Changes that make sense only together. If one of the lines has changed since the preview, none is made. */
export interface LineGroup {
  deleted: Line[];
  updated: LineUpdate[];
  /** The id of an untouched line that the group relies on, such as the copy that stays. */
  needs?: string;
  /** The group's one row in the preview. */
  before: string;
  after: string;
  note: string;
}

type Condition = Pick<StagedRow, 'needs' | 'group'>;

/** An edit that has been worked out but not made. */
export class Plan {
  readonly whatIf: WhatIf;
  readonly notes: string[] = [];
  createsDatabase = false;
  noun: Preview['noun'] = 'line';
  private readonly staging: Staging;
  private readonly samples: Sample[] = [];
  private readonly gameOf: (ref: GameRef) => string;
  private matched = 0;
  private mined = 0;
  /** Numbers groups, and rows that have no id yet. */
  private serial = 0;
  private finished: Preview | null = null;

  /** `gsm` is needed only while the plan is being built. */
  constructor(
    parts: PlanningParts,
    private readonly gsm: GsmDatabase,
    private readonly samplesKept: number,
  ) {
    this.whatIf = new WhatIf(parts);
    this.gameOf = parts.rollup.state().lookups.gameOf;
    this.staging = new Staging(gsm);
  }

  get preview(): Preview {
    return this.finished!;
  }

  get steps(): readonly Step[] {
    return this.staging.steps;
  }

  get isEmpty(): boolean {
    return this.matched === 0;
  }

  deleteLine(line: Line, note = '', needs?: string): void {
    if (this.stageDeletion(line, { needs })) this.count(this.sampleOf(line, note));
  }

  rewriteLine(line: Line, text: string): void {
    if (this.stageUpdate({ line, text }, {})) this.count(this.sampleOf(line, `→ ${text}`));
  }

  moveLine(line: Line, to: GameRef): void {
    const values = { game_name: to[1], game_id: to[0] || null, original_game_name: null, last_modified: null };
    if (!this.stageLine('update', line, { values })) return;
    this.whatIf.line('added', line.time, line.text, to);
    this.count(this.sampleOf(line, `→ ${to[1]}`));
  }

  /** A line may be in one group only. */
  changeLines({ deleted, updated, needs, before, after, note }: LineGroup): void {
    const lines = [...updated.map(({ line }) => line), ...deleted];
    if (lines.length === 0 || lines.some(({ id }) => !id)) return;
    const condition = { needs, group: ++this.serial };
    for (const line of deleted) this.stageDeletion(line, condition);
    for (const update of updated) this.stageUpdate(update, condition);
    this.count({ ...this.sampleOf(lines[0]!, note), text: before, after, lines: lines.length });
  }

  /** False if the plan already has a line with that id. */
  addLine(id: string, time: number, text: string, ref: GameRef, otherColumns: ColumnValues): boolean {
    const values = { line_text: text, timestamp: time, game_id: ref[0] || null, game_name: ref[1], ...otherColumns };
    if (!this.staging.add({ table: 'game_lines', kind: 'insert', key: 'id' }, { key: id, time, values })) return false;
    this.whatIf.line('added', time, text, ref);
    this.count({ id, time, game: ref[1], text, note: '' });
    return true;
  }

  /** Stages a change to a row of a small table, which must stay as it is now. Use `count` to show it. */
  changeRow(table: string, kind: Step['kind'], id: unknown, values?: ColumnValues): void {
    const seen = kind === 'insert' ? undefined : currentState(this.gsm, table, id);
    this.staging.add({ table, kind, key: 'id' }, { key: id, values, seen });
  }

  /** Stages a row for a table that numbers its rows. It is left out if one with the same `identity` arrives first. */
  addRow(table: string, values: ColumnValues, identity: string[]): void {
    const highestId = this.gsm.read(() => this.gsm.prepare(`SELECT ifnull(max(id), 0) FROM ${table}`).pluck().get());
    const row = { key: `row ${++this.serial}`, values, seen: String(highestId) };
    this.staging.add({ table, kind: 'insert', key: 'id', identity }, row);
  }

  addThirdPartyRow(_key: string, _highestId: number, values: ColumnValues): void {
    this.addRow('third_party_stats', values, ['date', 'label', 'source', 'characters_read', 'time_read_seconds']);
  }

  countGame(id: string, note: string): void {
    this.noun = 'game';
    this.count({ id, time: null, game: id, text: '', note });
  }

  count(sample: Sample): void {
    this.matched += sample.lines ?? 1;
    if (this.samples.length === this.samplesKept) return;
    // A slice would keep the whole of a giant line, or of a file buffer, alive.
    const clip = (text: string): string => Buffer.from(text.slice(0, SAMPLE_TEXT)).toString();
    const after = sample.after === undefined ? {} : { after: clip(sample.after) };
    this.samples.push({ ...sample, text: clip(sample.text), note: clip(sample.note), ...after });
  }

  finish(description: string, history: History, days: readonly DayLines[]): this {
    this.staging.finish();
    const { matched, mined, notes, noun } = this;
    const samples = this.samples.map((sample) => ({
      ...sample,
      game: history.games.get(sample.game)?.title ?? sample.game,
    }));
    this.finished = { description, noun, matched, mined, samples, notes, effect: this.whatIf.effect(history, days) };
    return this;
  }

  copyTo(path: string): void {
    this.staging.copyTo(path);
  }

  discard(): void {
    this.staging.discard();
  }

  private sampleOf({ id, time, ref, text }: Line, note: string): Sample {
    return { id, time: Number.isNaN(time) ? null : time, game: this.gameOf(ref), text, note };
  }

  private stageDeletion(line: Line, condition: Condition): boolean {
    return this.stageLine('delete', line, condition);
  }

  private stageUpdate({ line, text, time, columns }: LineUpdate, condition: Condition): boolean {
    const values = {
      // Only untokenized lines are tokenized again.
      ...(text !== undefined && { line_text: text, tokenized: 0 }),
      ...(time !== undefined && { timestamp: time }),
      ...columns,
      // GSM's cloud sync goes by this, which is filled in when the edit is made.
      last_modified: null,
    };
    if (!this.stageLine('update', line, { ...condition, values })) return false;
    this.whatIf.line('added', time ?? line.time, text ?? line.text, line.ref);
    return true;
  }

  private stageLine(kind: Step['kind'], line: Line, row: Omit<StagedRow, 'key'>): boolean {
    // Without an id a row could not be found again, to change it or to restore it.
    if (!line.id) return false;
    const staged = { ...row, key: line.id, seen: stateOf([...line.stored, line.translation]), time: line.time };
    if (!this.staging.add({ table: 'game_lines', kind, key: 'id' }, staged)) return false;
    if (line.cards > 0) this.mined++;
    this.whatIf.line('removed', line.time, line.text, line.ref);
    return true;
  }
}

/** Builds a plan, and discards it if that fails. */
export async function buildPlan<T>(
  parts: PlanningParts,
  gsm: GsmDatabase,
  task: PlanTask,
  build: (plan: Plan) => Promise<T>,
): Promise<T> {
  const plan = new Plan(parts, gsm, Math.max(SAMPLES_KEPT, task.samples ?? 0));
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
