import { setImmediate } from 'node:timers/promises';

/** Told how far a long task is, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

export interface Task {
  onProgress?: OnProgress;
  signal?: AbortSignal;
}

/** Reports progress and lets waiting messages in, so that a task can be cancelled and others can interleave. */
export async function checkpoint(task: Task, fraction: number): Promise<void> {
  task.onProgress?.(fraction);
  await setImmediate();
  task.signal?.throwIfAborted();
}

/** Returns a queue: each piece of work given to it starts when the one before has ended, whether or not that failed. */
export function oneAtATime(): <T>(work: () => T | Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(() => work());
    last = result.catch(() => {});
    return result;
  };
}
