import { fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { Scheduler, type JobRun } from '../cron/scheduler';
import type { Library } from '../data/library';
import type { Network } from '../data/network';
import { toPng, type Png } from '../data/png';
import type { Task } from '../data/progress';
import { examineInTurn, type ExamineRequest, type PeriodResult } from '../features/health/examine-periods';
import { wordIndexOf, type Analysis } from '../features/words/word-index';
import { JOBS } from './jobs';
import type { Launch } from './protocol';

/** Long work that leaves its results in files, or gives them as plain values. */
export const CHORES = {
  job: (library: Library, job: { name: string; named: boolean; network: Network }, task: Task): Promise<JobRun> =>
    new Scheduler(library, JOBS).run(job.name, { ...job, ...task, library, background: true }),

  health: (_: Library, request: ExamineRequest, task: Task): Promise<PeriodResult[]> => examineInTurn(request, task),

  analysis: (library: Library, work: Analysis, task: Task): Promise<void> =>
    wordIndexOf(library).analyseHere(work, task),

  strategies: ({ rollup, histories }: Library, _: null, task: Task): Promise<void> =>
    rollup.use(() => histories.saveEveryStrategy(task), task),

  png: (_: Library, svg: string): Promise<Png> => toPng(svg),
};

type Chores = typeof CHORES;
type Input<Name extends keyof Chores> = Parameters<Chores[Name]>[1];
type Output<Name extends keyof Chores> = Awaited<ReturnType<Chores[Name]>>;

export interface ChoreRequest extends Pick<Launch, 'source' | 'settings'> {
  name: keyof Chores;
  input: unknown;
}

export type ChoreReply = { fraction: number } | { output: unknown };

/** Does a chore on the caller's thread. */
export const doChore = (library: Library, { name, input }: ChoreRequest, task: Task): Promise<unknown> =>
  CHORES[name](library, input as never, task);

/** Null if the process could not start, or ended without an answer. */
function askProcess(script: URL, request: ChoreRequest, task: Task): Promise<{ output: unknown } | null> {
  return new Promise((resolve) => {
    const options = { serialization: 'advanced', windowsHide: true, execArgv: [] as string[] } as const;
    const child = fork(script, { ...options, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    const letGo = (): void => void (child.connected && child.disconnect());
    const end = (answer: { output: unknown } | null): void => {
      task.signal?.removeEventListener('abort', letGo);
      resolve(answer);
    };
    task.signal?.addEventListener('abort', letGo);
    child.on('error', () => end(null)).on('disconnect', () => end(null));
    child.on('message', (reply: ChoreReply) => ('output' in reply ? end(reply) : task.onProgress?.(reply.fraction)));
    child.on('spawn', () => {
      try {
        setPriority(child.pid!, constants.priority.PRIORITY_BELOW_NORMAL);
      } catch {
        // We already run lower than that, and so does the child.
      }
      child.send(request);
    });
  });
}

/**
 * Does chores below normal priority, so that the game comes first. Each gets a process, since on Windows and macOS
 * Node cannot lower one thread alone, and keys must stay prompt. Its memory is also all given back when it ends.
 */
export class Background {
  /** Without the bundled `background-process`, chores are done on this thread. */
  constructor(
    private readonly library: Library,
    private readonly script?: URL,
  ) {}

  async run<Name extends keyof Chores>(name: Name, input: Input<Name>, task: Task): Promise<Output<Name>> {
    const { library, script } = this;
    const request = { source: library.source, settings: library.settings, name, input };
    // Another process could not reach what is kept only in this one's memory.
    const answer = script && !library.hasStorageTrouble ? await askProcess(script, request, task) : null;
    task.signal?.throwIfAborted();
    // What a process failed at is done again here, where the failure can be explained.
    return (answer ? answer.output : await doChore(library, request, task)) as Output<Name>;
  }
}
