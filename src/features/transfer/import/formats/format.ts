import type { Task } from '../../../../data/progress';
import type { RowSource } from '../../third-party-source';
import type { Day } from '../../../../core/calendar';
import type { Span } from '../../../../core/range';
import type { Planning } from '../../../../edit/planning';
import type { ImportFile } from '../file/import-file';
import type { ImportOptions } from '../options';
import type { Skips } from '../skips';

export interface FileLine {
  row: number;
  time: number;
  text: string;
  title: string;
  /** The file's own id for the title, which outlasts a change of title. It may be empty. */
  titleId: string;
  /** Whether gsm-tui wrote the file, so that `titleId` is a game's id and `time` is exact. */
  isOwn: boolean;
}

/** What was read of one title on one day. */
export interface LoggedDay {
  /** The first of the file's rows that it comes from, and how many there are. */
  row: number;
  rows: number;
  day: Day;
  title: string;
  characters: number;
  seconds: number;
  source: RowSource;
  /** Files of its kind are made from GSM's lines, so it may be a summary of lines that the database has. */
  maySummarizeLines?: boolean;
}

export interface LoggedDays {
  days: LoggedDay[];
  /** The file shares each title's total out over days, differently each time, so only totals can be compared. */
  sharesOutTotals?: boolean;
}

export type FileContent = { lines: AsyncIterable<FileLine> } | LoggedDays;

/** What is imported from a spreadsheet. */
export const ROLES = ['date', 'title', 'characters', 'time'] as const;
export type Role = (typeof ROLES)[number];

/** How one column of a spreadsheet was understood. */
export interface ColumnReading {
  heading: string;
  /** What the column is imported as; null if it is not used. */
  role: Role | null;
  /** Whatever else was worked out about the column, such as its unit. */
  reading: string;
}

/** What a format reads with, and where it reports to the preview. */
export interface ReadingContext {
  options: ImportOptions;
  today: Day;
  task: Task;
  skips: Skips;
  notes: string[];
  columns: ColumnReading[];
}

/** What a file's content is turned into a plan with. */
export interface ImportPlanning extends Planning {
  skips: Skips;
  /** The days to take, if not all. */
  span?: Span;
  now: number;
}

export type FileReader = (context: ReadingContext) => Promise<FileContent>;

/** A kind of file. It knows nothing of the database: previews, undo and adding once are the same for all. */
export interface ImportFormat {
  /** The format's name in `--json`. */
  kind: string;
  /** Completes "Read as …". */
  description: string;
  /** The options that apply to it, besides the encoding and the range. */
  options: readonly (keyof ImportOptions)[];
  /** How to read the file, or null if its start is not that of this format. */
  recognise(file: ImportFile, options: ImportOptions): FileReader | null;
}
