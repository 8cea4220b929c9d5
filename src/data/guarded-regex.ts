import { createContext, Script } from 'node:vm';
import { codeOf, messageOf, UsageError, UserError } from '../core/errors';
import { compilePattern } from '../core/pattern';

const ALLOWANCE_MS = 2000;
const MS_PER_LINE = 0.02;

/** A user's regular expression. One that runs away is stopped, which only `vm`'s timeout can do from within. */
export class GuardedRegex {
  readonly pattern: RegExp;
  private budgetMs = ALLOWANCE_MS;
  private readonly context = createContext({});
  private readonly script = new Script('work()');

  constructor(
    private readonly source: string,
    flags: string,
  ) {
    try {
      this.pattern = compilePattern(source, flags);
    } catch (error) {
      throw new UsageError(
        `"${source}" is not a valid regular expression: ${messageOf(error).split(': ').at(-1)!.toLowerCase()}.`,
      );
    }
  }

  /** Runs matching over about `lines` lines. `work` must not touch a database, as it may be cut off anywhere. */
  run<T>(lines: number, work: (pattern: RegExp) => T): T {
    const started = performance.now();
    this.budgetMs = Math.min(ALLOWANCE_MS, this.budgetMs) + lines * MS_PER_LINE;
    this.context.work = (): T => work(this.pattern);
    try {
      return this.script.runInContext(this.context, { timeout: Math.max(1, Math.ceil(this.budgetMs)) }) as T;
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new UserError(
        `The regular expression "${this.source}" took too long and was stopped; avoid nested repeats.`,
      );
    } finally {
      this.budgetMs -= performance.now() - started;
    }
  }
}
