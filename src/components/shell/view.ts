import type { SearchResult } from '../../data/search/search';
import type { Settings } from '../../data/settings/definitions';
import type { History } from '../../stats/history';
import type { Range } from '../../stats/range';
import type { BackendApi } from '../../worker/backend';
import type { Status } from '../../worker/protocol';
import type { ActionOf, Actions, Scope } from '../keymap';
import type { Line, Size } from '../line';
import type { Theme } from '../theme';
import type { TextField } from '../widgets/text-field';

export type Direction = ActionOf<'move'>;

/** A tab, or something opened on top of one. */
export interface View<Name extends Scope = Scope> {
  readonly scope: Name;
  /** Shown in place of the date range by a view that does not follow it. */
  readonly title?: string;
  /** Tabs and dates cannot be changed from here. */
  readonly modal?: boolean;
  /** It cannot be left just now. */
  readonly busy?: boolean;
  /** Set while keys are text. The field must be drawn on the view's first row. */
  readonly typing?: TextField | null;
  actions(): Actions<Name>;
  draw(size: Size): Line[];
  move?(direction: Direction): void;
  /** A paste, or what an IME commits, while no field has the cursor. */
  onText?(text: string): void;
  onRangeChange?(toToday: boolean): void;
  onSearchProgress?(ticket: number, result: SearchResult): void;
  onClose?(): void;
}

/** The dashboard as a view sees it. */
export interface Shell {
  readonly history: History;
  /** Changes whenever the history does. */
  readonly version: number;
  readonly range: Range;
  readonly settings: Settings;
  readonly status: Status;
  readonly backend: BackendApi;
  readonly theme: Theme;
  /** The room that a view has. */
  readonly size: Size;
  now(): number;
  /** A new number, to match a reply with its request. */
  ticket(): number;
  setRange(range: Range): void;
  open(view: View): void;
  /** Closes a view, if it is still open. */
  close(view: View): void;
  say(message: string, tone?: 'good' | 'bad'): void;
  copy(text: string): void;
  /** Redraws when the work ends, and shows its error if it fails. */
  track(work: Promise<unknown>): void;
  refresh(): void;
}
