import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';

/** To try a new release of GSM, change this. */
export const NEWEST = '2026.10.1.post1';

interface Answer {
  step: string;
  result?: unknown;
  error?: string;
  logged: string[];
}

/** A release of GSM, running on a data folder. scripts/real_gsm lists the steps that it takes. */
export class RealGsm {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly answers: AsyncIterator<string>;
  private readonly ended: Promise<unknown>;

  private constructor(release: string, folder: string) {
    const driver = ['-m', 'scripts.real_gsm', '--log', join(folder, 'console.log'), release, folder, '-'];
    this.child = spawn('python3', driver, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.answers = createInterface(this.child.stdout)[Symbol.asyncIterator]();
    this.ended = once(this.child, 'close');
  }

  static async start(release: string, folder: string): Promise<RealGsm> {
    const gsm = new RealGsm(release, folder);
    try {
      await gsm.nextResult();
      return gsm;
    } catch (error) {
      await gsm.stop();
      throw error;
    }
  }

  /** Steps are answered in the order in which they were sent. One that makes GSM raise or log an error fails. */
  step<Result>(step: string): Promise<Result> {
    this.child.stdin.write(`${step}\n`);
    return this.nextResult() as Promise<Result>;
  }

  get<Body>(path: string): Promise<Body> {
    return this.route(`GET ${path}`);
  }

  post<Body>(path: string, body: object): Promise<Body> {
    return this.route(`POST ${path} ${JSON.stringify(body)}`);
  }

  /** Runs the job that GSM runs each night, which sums up every past day. */
  async rollUp(): Promise<void> {
    await this.step('job daily_stats_rollup');
  }

  async stop(): Promise<void> {
    this.child.stdin.end();
    await this.ended;
  }

  private async route<Body>(step: string): Promise<Body> {
    const { status, body } = await this.step<{ status: number; body: Body }>(step);
    if (status >= 300) throw new Error(`GSM answered ${status} to "${step}": ${JSON.stringify(body)}`);
    return body;
  }

  private async nextResult(): Promise<unknown> {
    const { value, done } = await this.answers.next();
    if (done) throw new Error('GSM ended before it answered.');
    const { step, result, error, logged } = JSON.parse(value) as Answer;
    if (error || logged.length > 0) throw new Error(`GSM failed at "${step}": ${error ?? logged.join('\n')}`);
    return result;
  }
}
