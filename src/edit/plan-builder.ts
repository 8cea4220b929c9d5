import { archivedLinesOf, archiveRowsOf } from '../data/gsm/archives';
import type { GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import type { Line } from '../data/gsm/lines';
import type { DayLines } from '../core/day-summary';
import type { History } from '../core/history';
import { plural } from '../text/format';
import { ARCHIVE_TABLES, archivedLineCount, archiveState, archiveWrites, type ArchiveChange } from './archives';
import { WhatIf, type PresentLine } from './effect';
import { ledgerNotes } from './kept/ledger';
import { Plan, type PlanningParts, type PlanTask } from './plan';
import type { Preview, Sample } from './preview';
import { PreviewBuilder } from './preview-builder';
import { StagedLines, type LineUpdate } from './staged-lines';
import { Staging, type ColumnValues } from './staging';
import { currentState, type Step } from './step';
import { tablesReached } from './triggers';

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

/** The changes that a feature can put into an edit. Each is staged, and counted in the preview; none is made yet. */
export class PlanBuilder {
  readonly whatIf: WhatIf;
  /** Sentences for the start of the preview, about what no undo takes back. */
  readonly warnings: string[] = [];
  /** Sentences for the end of the preview. */
  readonly notes: string[] = [];
  /** What to note in our own files once the edit has been made. */
  readonly onApplied: (() => void)[] = [];
  /** What the preview counts. */
  noun: Preview['noun'] = 'line';
  private readonly staging: Staging;
  private readonly lines: StagedLines;
  private readonly preview: PreviewBuilder;
  private readonly gameOf: (ref: GameRef) => string;
  private archiveChange: ArchiveChange | null = null;
  private minedInArchive = 0;
  /** The last number given to a group of lines, or to a row that has no id yet. */
  private serial = 0;

  constructor(
    parts: PlanningParts,
    private readonly gsm: GsmDatabase,
    history: History,
    days: readonly DayLines[],
    private readonly task: PlanTask,
  ) {
    this.whatIf = new WhatIf(parts, days);
    this.gameOf = parts.rollup.state().lookups.gameOf;
    this.preview = new PreviewBuilder(history, task.samples);
    this.staging = new Staging(gsm, Boolean(task.previewOnly));
    this.lines = new StagedLines(this.staging, this.whatIf, this.gameOf);
  }

  get isEmpty(): boolean {
    return this.preview.matched === 0;
  }

  /** Whether lines must still be read whole for `deleteLine`. Once not, the cheaper `countDeletion` will do. */
  get needsLines(): boolean {
    return !this.staging.previewOnly || !this.preview.samples.isFull;
  }

  /** Deletes a line, provided that the line whose id is `needs` is still there when the edit is made. */
  deleteLine(line: Line, note = '', needs?: string): void {
    const sample = this.sampleOf(line, note);
    if (this.isTicked(sample) && this.lines.delete(line, { needs })) this.count(sample);
  }

  /** Counts the deletion of a line that has no card, without staging or listing it. See `needsLines`. */
  countDeletion(line: PresentLine): void {
    this.preview.matched++;
    this.whatIf.removeLine(line);
  }

  rewriteLine(line: Line, text: string): void {
    const sample = this.sampleOf(line, `→ ${text}`);
    if (this.isTicked(sample) && this.lines.update({ line, text })) this.count(sample);
  }

  moveLine(line: Line, to: GameRef): void {
    if (this.lines.move(line, to)) this.count(this.sampleOf(line, `→ ${to[1]}`));
  }

  /** Gives a line the id of the game that it already counts in. The preview does not show this. */
  linkLine(line: Line, game: string): void {
    this.lines.link(line, game);
  }

  /** Changes several lines together or not at all. A line may be in one group only. */
  changeLines({ deleted, updated, needs, before, after, note }: LineGroup): void {
    const lines = [...updated.map(({ line }) => line), ...deleted];
    if (lines.length === 0 || lines.some(({ id }) => !id)) return;
    const sample = { ...this.sampleOf(lines[0]!, note), text: before, after, lines: lines.length };
    if (!this.isTicked(sample)) return;
    const condition = { needs, group: ++this.serial };
    for (const line of deleted) this.lines.delete(line, condition);
    for (const update of updated) this.lines.update(update, condition);
    this.count(sample);
  }

  /** Adds a line. Returns false if the plan already adds one with that id. */
  addLine(id: string, time: number, text: string, ref: GameRef, otherColumns: ColumnValues): boolean {
    if (!this.lines.insert(id, time, text, ref, otherColumns)) return false;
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
        if (cards > 0) this.minedInArchive++;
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

  /** Counts a change in the preview, and lists it there. */
  count(sample: Sample): void {
    this.preview.add(sample);
  }

  finish(description: string, createsDatabase: boolean): Plan {
    this.staging.finish();
    this.noteTriggers();
    if (!this.isEmpty) this.notes.push(...ledgerNotes(this.gsm));
    const mined = this.lines.mined + this.minedInArchive;
    const preview = this.preview.finish(
      { description, noun: this.noun, mined, warnings: this.warnings, notes: this.notes },
      this.whatIf,
    );
    return new Plan(preview, this.archiveChange, createsDatabase, this.onApplied, this.staging, this.preview.samples);
  }

  /** Frees the temporary files of a plan that will not be finished. */
  discard(): void {
    this.staging.discard();
    this.preview.samples.discard();
  }

  private noteTriggers(): void {
    const { gsm, archiveChange } = this;
    const writes = [...this.staging.steps, ...(archiveChange?.lines ? archiveWrites(gsm, archiveChange) : [])];
    const tables = gsm.read(() => tablesReached(gsm, writes)).filter((table) => !ARCHIVE_TABLES.includes(table));
    if (tables.length > 0)
      this.notes.push(`The database's own rules may also change ${tables.join(', ')}; undo takes that back too.`);
  }

  private isTicked(sample: Sample): boolean {
    return sample.id !== '' && (this.task.runs?.offer(sample) ?? true);
  }

  private sampleOf({ id, time, ref, text }: Line, note: string): Sample {
    return { id, time: Number.isNaN(time) ? null : time, game: this.gameOf(ref), text, note };
  }
}
