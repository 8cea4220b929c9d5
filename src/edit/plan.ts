import type { Task } from '../data/progress';
import type { Histories } from '../data/rollup/histories';
import type { Source } from '../data/home';
import type { Rollup } from '../data/rollup/rollup';
import type { Settings } from '../data/settings/definitions';
import type { Store } from '../data/store/store';
import type { Day } from '../core/calendar';
import type { ArchiveChange } from './archives';
import type { Preview, Sample } from './preview';
import type { Runs } from './runs';
import type { Samples } from './samples';
import type { Staging } from './staging';
import type { Step } from './step';

/** What working out an edit reads. */
export interface PlanningParts {
  readonly source: Source;
  readonly store: Store;
  readonly rollup: Rollup;
  readonly histories: Histories;
  readonly settings: Settings;
  readonly today: Day;
}

/** What making or undoing an edit needs: the database, and the clock that dates its record and backup. */
export interface WritingParts {
  readonly source: Source;
  readonly today: Day;
  now(): number;
}

export interface PlanTask extends Task {
  /** How many lines the preview lists, if more than the usual thousand. */
  samples?: number;
  /** The plan will not be applied, so the lines that it changes need only be counted. */
  previewOnly?: boolean;
  /** Takes note of each line's change, and keeps those of unticked runs out of the plan. */
  runs?: Runs;
}

/** An edit that has been worked out but not made. It holds temporary files until `discard`, even once applied. */
export class Plan {
  constructor(
    readonly preview: Preview,
    readonly archiveChange: ArchiveChange | null,
    /** Whether there was no database to plan against, so that applying creates one. */
    readonly createsDatabase: boolean,
    readonly onApplied: readonly (() => void)[],
    private readonly staging: Staging,
    private readonly samples: Samples,
  ) {}

  get steps(): readonly Step[] {
    return this.staging.steps;
  }

  /** All the samples that were asked for, of which the preview has the first page. */
  samplePages(): Generator<Sample[]> {
    return this.samples.pages();
  }

  /** Writes the staged rows to a new SQLite file, which becomes the edit's undo record. */
  copyTo(path: string): void {
    this.staging.copyTo(path);
  }

  discard(): void {
    this.staging.discard();
    this.samples.discard();
  }
}
