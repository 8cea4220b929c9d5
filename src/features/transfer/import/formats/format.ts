import type { Task } from '../../../../data/progress';
import type { RowSource } from '../../third-party-source';
import type { Day } from '../../../../core/calendar';
import type { Span } from '../../../../core/range';
import type { Planning } from '../../../../edit/planning';
import type { DatedCell } from '../cells/dates';
import type { Entry, Figures } from '../entry';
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

/** An entry that a file has, in that row. */
export interface FileEntry extends Entry, DatedCell {
  row: number;
  /** The title without the variant that sets this work apart, under which an earlier import may have put it. */
  bareTitle?: string;
  /** What kind of thing the file says it was. It may be blank, and is absent in a file that does not say. */
  activity?: string;
  source: RowSource;
  /** Files of its kind are made from GSM's lines, so it may be a summary of lines that the database has. */
  maySummarizeLines?: boolean;
}

export interface FileEntries {
  entries: FileEntry[];
  /** An activity that is reading in this format, though not in general. */
  alsoReading?: string;
  /**
   * Given by a file that shares each title's total out over days, differently each time, so that only totals can be
   * compared. These are the totals that other importers make of the same file, by title.
   */
  otherTotals?: ReadonlyMap<string, Figures>;
}

export type FileContent = { lines: AsyncIterable<FileLine> } | FileEntries;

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

/** When the reader's days begin, and which one it is. */
export interface ReaderDays {
  today: Day;
  rollover: number;
}

/** What a format reads with, and where it reports to the preview. */
export interface ReadingContext extends ReaderDays {
  options: ImportOptions;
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
