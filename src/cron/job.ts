import type { Library } from '../data/library';
import type { Task } from '../data/progress';
import { UserError } from '../core/errors';
import type { Network } from '../data/network';

export type Schedule = 'once' | 'hourly' | 'daily' | 'weekly' | 'monthly' | 'yearly';

export interface JobContext extends Task {
  library: Library;
  network: Network;
  /** The user asked for this job by name. */
  named?: boolean;
  /** The dashboard runs the job, so nobody is waiting for it to end. */
  background?: boolean;
  /** The job should also do what a routine run leaves out. */
  force?: boolean;
}

export interface JobOutcome {
  /** A skipped job stays due. */
  status: 'done' | 'skipped';
  detail: string;
}

export interface Job {
  name: string;
  description: string;
  schedule: Schedule;
  /** It writes files that all databases share, so it runs for one database at a time. */
  shared?: boolean;
  run(context: JobContext): Promise<JobOutcome>;
}

/** A failure that says when it is worth trying again. */
export class RetryLater extends UserError {
  constructor(
    message: string,
    readonly seconds: number,
  ) {
    super(message);
  }
}
