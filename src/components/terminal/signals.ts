import { closeSync } from 'node:fs';
import { constants } from 'node:os';

const ENDING = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const;
type Ending = (typeof ENDING)[number];

export const HAS_JOB_CONTROL = process.platform !== 'win32';

/** As a shell reports a process that the signal has ended. */
export const exitCodeOf = (signal: Ending): number => 128 + constants.signals[signal];

interface Responses {
  end(exitCode: number): void;
  suspend(): void;
  /** The process goes on after a stop of which it had no warning. */
  resume(): void;
}

/** Catches signals until the function that it returns is called, after which they have their usual effects. */
export function catchSignals({ end, suspend, resume }: Responses): () => void {
  const listeners = new Map<NodeJS.Signals, () => void>(ENDING.map((name) => [name, () => end(exitCodeOf(name))]));
  if (HAS_JOB_CONTROL) listeners.set('SIGTSTP', suspend).set('SIGCONT', resume);
  listeners.forEach((listener, name) => process.on(name, listener));
  return () => listeners.forEach((listener, name) => process.off(name, listener));
}

/** As it exits, Node resets the terminal's modes, and aborts if the terminal has gone. Closed descriptors it skips. */
export function closeStandardStreams(): void {
  if (HAS_JOB_CONTROL) for (const descriptor of [0, 1, 2]) closeSync(descriptor);
}
