import type { GameRef } from '../data/gsm/line-fields';
import type { Line } from '../data/gsm/lines';
import type { PresentLine, WhatIf } from './effect';
import type { ColumnValues, StagedRow, Staging } from './staging';
import { stateOf, type Step } from './step';

export interface LineUpdate {
  line: Line;
  text?: string;
  time?: number;
  /** Any other columns of `game_lines`, as they are to be stored. */
  columns?: ColumnValues;
}

/** What else must be as previewed for a line's change to be made. */
type Condition = Pick<StagedRow, 'needs' | 'group'>;

/**
 * Stages changes to `game_lines`, in the columns that GSM expects to change, and tells `whatIf` of each.
 * A method returns false if it staged nothing: the line has no id, or is staged in that way already.
 */
export class StagedLines {
  /** How many of the staged lines have a card. */
  mined = 0;

  constructor(
    private readonly staging: Staging,
    private readonly whatIf: WhatIf,
    private readonly gameOf: (ref: GameRef) => string,
  ) {}

  insert(id: string, time: number, text: string, ref: GameRef, otherColumns: ColumnValues): boolean {
    const values = { line_text: text, timestamp: time, game_id: ref[0] || null, game_name: ref[1], ...otherColumns };
    if (!this.staging.add({ table: 'game_lines', kind: 'insert', key: 'id' }, { key: id, time, values })) return false;
    this.whatIf.addLine(time, this.gameOf(ref), text);
    return true;
  }

  delete(line: Line, condition: Condition = {}): boolean {
    if (!this.stage('delete', line, condition)) return false;
    this.whatIf.removeLine(this.present(line));
    return true;
  }

  update({ line, text, time, columns }: LineUpdate, condition: Condition = {}): boolean {
    const values = {
      // Only untokenized lines are tokenized again.
      ...(text !== undefined && { line_text: text, tokenized: 0 }),
      ...(time !== undefined && { timestamp: time }),
      ...columns,
      // GSM's cloud sync goes by this, which is filled in when the edit is made.
      last_modified: null,
    };
    if (!this.stage('update', line, { ...condition, values })) return false;
    const present = this.present(line);
    if (time === undefined) this.whatIf.rewriteLine(present, text ?? line.text);
    else {
      this.whatIf.removeLine(present);
      this.whatIf.addLine(time, present.game, text ?? line.text);
    }
    return true;
  }

  move(line: Line, to: GameRef): boolean {
    const values = { game_name: to[1], game_id: to[0] || null, original_game_name: null, last_modified: null };
    if (!this.stage('update', line, { values })) return false;
    this.whatIf.moveLine(this.present(line), this.gameOf(to));
    return true;
  }

  /** Gives a line the id of the game that it already counts in, which changes no figure. */
  link(line: Line, game: string): boolean {
    return this.stage('update', line, { values: { game_id: game, last_modified: null } });
  }

  private present({ time, ref, text }: Line): PresentLine {
    return { time, game: this.gameOf(ref), content: () => text };
  }

  private stage(kind: Step['kind'], line: Line, row: Omit<StagedRow, 'key'>): boolean {
    // Without an id a row could not be found again, to change it or to restore it.
    if (!line.id) return false;
    const step = { table: 'game_lines', kind, key: 'id' };
    if (this.staging.previewOnly) this.staging.declare(step, row.values);
    else {
      const seen = stateOf([...line.stored, line.translation]);
      if (!this.staging.add(step, { ...row, key: line.id, seen, time: line.time })) return false;
    }
    if (line.cards > 0) this.mined++;
    return true;
  }
}
