import { archivedLinesOf, archiveRowsOf } from '../data/gsm/archives';
import type { GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import type { Line } from '../data/gsm/lines';
import type { Task } from '../data/progress';
import type { DayLines } from '../core/day-summary';
import { titleOf, type History } from '../core/history';
import { plural } from '../text/format';
import { ARCHIVE_TABLES, archivedLineCount, archiveState, archiveWrites, type ArchiveChange } from './archives';
import { WhatIf, type PresentLine } from './effect';
import type { PlanningParts } from './parts';
import { SAMPLES_KEPT, type Preview, type Sample } from './preview';
import { Samples } from './samples';
import { Staging, type ColumnValues, type StagedRow } from './staging';
import { currentState, stateOf, type Step } from './step';
import { tablesReached } from './triggers';
import { lossWarnings } from './warnings';

export type { Preview, Sample };

export interface PlanTask extends Task {
  /** How many lines the preview lists, if more than the usual thousand. */
  samples?: number;
  /** The plan will not be applied, so the lines that it changes need only be counted. */
  previewOnly?: boolean;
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
  readonly previewOnly: boolean;
  createsDatabase = false;
  noun: Preview['noun'] = 'line';
  archiveChange: ArchiveChange | null = null;
  private readonly staging: Staging;
  private readonly samples: Samples;
  private readonly gameOf: (ref: GameRef) => string;
  private matched = 0;
  private mined = 0;
  /** Numbers groups, and rows that have no id yet. */
  private serial = 0;
  private finished: { preview: Preview; history: History } | null = null;

  /** `gsm` is needed only while the plan is being built. */
  constructor(
    parts: PlanningParts,
    private readonly gsm: GsmDatabase,
    days: readonly DayLines[],
    task: PlanTask,
  ) {
    this.whatIf = new WhatIf(parts, days);
    this.gameOf = parts.rollup.state().lookups.gameOf;
    this.previewOnly = Boolean(task.previewOnly);
    this.samples = new Samples(Math.max(SAMPLES_KEPT, task.samples ?? 0));
    this.staging = new Staging(gsm);
  }

  get preview(): Preview {
    return this.finished!.preview;
  }

  get steps(): readonly Step[] {
    return this.staging.steps;
  }

  get isEmpty(): boolean {
    return this.matched === 0;
  }

  /** False once `countDeletion` will do in place of `deleteLine`. */
  get needsLines(): boolean {
    return !this.previewOnly || !this.samples.isFull;
  }

  deleteLine(line: Line, note = '', needs?: string): void {
    if (this.stageDeletion(line, { needs })) this.count(this.sampleOf(line, note));
  }

  /** For a line without a card, which has not been read whole. */
  countDeletion(line: PresentLine): void {
    this.matched++;
    this.whatIf.removeLine(line);
  }

  rewriteLine(line: Line, text: string): void {
    if (this.stageUpdate({ line, text }, {})) this.count(this.sampleOf(line, `→ ${text}`));
  }

  moveLine(line: Line, to: GameRef): void {
    const values = { game_name: to[1], game_id: to[0] || null, original_game_name: null, last_modified: null };
    if (!this.stageLine('update', line, { values })) return;
    this.whatIf.moveLine(this.present(line), this.gameOf(to));
    this.count(this.sampleOf(line, `→ ${to[1]}`));
  }

  /** Gives a line the id of the game that it already counts in. This is not shown. */
  linkLine(line: Line, game: string): void {
    this.stageLine('update', line, { values: { game_id: game, last_modified: null } });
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
    this.whatIf.addLine(time, this.gameOf(ref), text);
    this.count({ id, time, game: ref[1], text, note: '' });
    return true;
  }

  /** Moves a game's archive into another game, or with null deletes it. Returns how many lines it holds. */
  changeArchive(game: string, into: GameRef | null): number {
    const rows = archiveRowsOf(this.gsm, game);
    const lines = rows.length > 0 ? archivedLineCount(this.gsm, game) : 0;
    this.archiveChange = { game, into, lines, seen: archiveState(this.gsm, game) };
    for (const row of rows) {
      const from = this.gameOf([game, row.gameName]);
      for (const { time, characters, cards } of archivedLinesOf(row) ?? []) {
        const line = { time, game: from, content: () => characters };
        if (into) this.whatIf.moveLine(line, this.gameOf(into));
        else this.whatIf.removeLine(line);
        if (cards > 0) this.mined++;
      }
    }
    if (lines > 0)
      this.count({ id: game, time: null, game, text: `(${plural(lines, 'archived line')})`, note: '', lines });
    return lines;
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

  countGame(id: string, note: string): void {
    this.noun = 'game';
    this.count({ id, time: null, game: id, text: '', note });
  }

  count(sample: Sample): void {
    this.matched += sample.lines ?? 1;
    this.samples.add(sample);
  }

  finish(description: string, history: History): this {
    this.staging.finish();
    const { matched, mined, noun, whatIf } = this;
    this.noteTriggers();
    const preview: Preview = {
      description,
      noun,
      matched,
      mined,
      samples: titled(this.samples.first, history),
      warnings: lossWarnings(whatIf.losses, history),
      notes: this.notes,
      effect: whatIf.effect(history),
    };
    this.finished = { preview, history };
    return this;
  }

  /** All the samples that were asked for, of which the preview has the first page. */
  *samplePages(): Generator<Sample[]> {
    for (const page of this.samples.pages()) yield titled(page, this.finished!.history);
  }

  copyTo(path: string): void {
    if (this.previewOnly) throw new Error('A plan that was made only to be previewed cannot be applied.');
    this.staging.copyTo(path);
  }

  discard(): void {
    this.staging.discard();
    this.samples.discard();
  }

  private noteTriggers(): void {
    const { gsm, archiveChange } = this;
    const writes = [...this.steps, ...(archiveChange?.lines ? archiveWrites(gsm, archiveChange) : [])];
    const tables = gsm.read(() => tablesReached(gsm, writes)).filter((table) => !ARCHIVE_TABLES.includes(table));
    if (tables.length > 0)
      this.notes.push(`The database's own rules may also change ${tables.join(', ')}; undo takes that back too.`);
  }

  private present({ time, ref, text }: Line): PresentLine {
    return { time, game: this.gameOf(ref), content: () => text };
  }

  private sampleOf({ id, time, ref, text }: Line, note: string): Sample {
    return { id, time: Number.isNaN(time) ? null : time, game: this.gameOf(ref), text, note };
  }

  private stageDeletion(line: Line, condition: Condition): boolean {
    if (!this.stageLine('delete', line, condition)) return false;
    this.whatIf.removeLine(this.present(line));
    return true;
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
    const present = this.present(line);
    if (time === undefined) this.whatIf.rewriteLine(present, text ?? line.text);
    else {
      this.whatIf.removeLine(present);
      this.whatIf.addLine(time, present.game, text ?? line.text);
    }
    return true;
  }

  private stageLine(kind: Step['kind'], line: Line, row: Omit<StagedRow, 'key'>): boolean {
    // Without an id a row could not be found again, to change it or to restore it.
    if (!line.id) return false;
    const step = { table: 'game_lines', kind, key: 'id' };
    if (this.previewOnly) this.staging.declare(step, row.values);
    else {
      const seen = stateOf([...line.stored, line.translation]);
      if (!this.staging.add(step, { ...row, key: line.id, seen, time: line.time })) return false;
    }
    if (line.cards > 0) this.mined++;
    return true;
  }
}

const titled = (samples: Sample[], history: History): Sample[] =>
  samples.map((sample) => ({ ...sample, game: titleOf(history, sample.game) }));
