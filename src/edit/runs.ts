import type { Times } from '../core/left-out';
import { SAMPLES_KEPT, type Sample } from './preview';
import { clipped } from './samples';

/** Changes to a game's lines that are no further apart than this are one run. */
const RUN_SECONDS = 30;
const RUNS_LISTED = 1000;
/** Changes come nearly in time order, so one can only belong to a run among the latest few. */
const OPEN_RUNS = 8;
/** Every run shows this many of its lines, however many those before it have. */
const LEAST_SAMPLES = 5;

/** Where a run is. The game is an id. */
export interface RunPlace extends Times {
  game: string;
}

/** Neighbouring changes, which are ticked or unticked together. */
export interface Run extends RunPlace {
  ticked: boolean;
  lines: number;
  samples: Sample[];
}

export interface ListedRuns {
  listed: Run[];
  /** Lines in runs beyond those listed. They count as ticked. */
  unlistedLines: number;
}

/** Groups a cleanup's changes into runs as they are planned, and says which the user has unticked. */
export class Runs implements ListedRuns {
  readonly listed: Run[] = [];
  unlistedLines = 0;
  private samples = 0;

  constructor(private readonly unticked: readonly RunPlace[]) {}

  /** Notes a change, and returns whether it is to be made. Lines without a usable time are one run for each game. */
  offer(sample: Sample): boolean {
    const { game, lines = 1 } = sample;
    const time = sample.time ?? -1;
    const isNear = (run: RunPlace, seconds: number): boolean =>
      run.game === game && time >= run.from - seconds && time <= run.to + seconds;
    const ticked = !this.unticked.some((run) => isNear(run, 0));
    let run = this.listed.slice(-OPEN_RUNS).findLast((other) => isNear(other, RUN_SECONDS) && other.ticked === ticked);
    if (!run && ticked && this.listed.length >= RUNS_LISTED) {
      this.unlistedLines += lines;
      return true;
    }
    if (!run) this.listed.push((run = { game, from: time, to: time, ticked, lines: 0, samples: [] }));
    run.from = Math.min(run.from, time);
    run.to = Math.max(run.to, time);
    run.lines += lines;
    if (this.samples++ < SAMPLES_KEPT || run.samples.length < LEAST_SAMPLES) run.samples.push(clipped(sample));
    return ticked;
  }
}
