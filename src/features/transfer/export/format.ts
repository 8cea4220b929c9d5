import type { History } from '../../../core/history';
import type { Span } from '../../../core/range';
import type { Scope } from '../../../core/scope';
import type { GameRef } from '../../../data/gsm/line-fields';
import type { Task } from '../../../data/progress';

/** What an export is made from. */
export interface ExportInput extends Scope {
  span: Span;
  database: string;
  history: History;
  gameOf(ref: GameRef): string;
  rollover: number;
  /** As GSM's config has it, such as `ja`. */
  language: string;
  task: Task;
}

export interface ExportFormat {
  /** What a record is. Lines need their text, which archived ones have lost. */
  noun: 'line' | 'row';
  header: string[];
  lineBreak: string;
  /** Records without their line breaks, oldest first, in batches. */
  records(input: ExportInput): AsyncIterable<string[]> | Iterable<string[]>;
}
