import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import Database from 'better-sqlite3';
import { RealGsm } from './real-gsm';

/** One data folder, with a real GSM running on it and the built gsm-tui beside it. */
export class Trial {
  gsm!: RealGsm;
  readonly database: string;

  private constructor(
    readonly release: string,
    readonly folder: string,
  ) {
    this.database = join(folder, 'gsm.db');
  }

  /** Starts GSM on the folder for the length of some work. */
  static async run<T>(release: string, folder: string, work: (trial: Trial) => Promise<T>): Promise<T> {
    mkdirSync(folder, { recursive: true });
    const trial = new Trial(release, folder);
    trial.gsm = await RealGsm.start(release, folder);
    try {
      return await work(trial);
    } finally {
      await trial.gsm.stop();
    }
  }

  /** What gsm-tui prints as JSON, out of reach of any other GSM or settings. Rejects unless it succeeds. */
  async ours<Output>(...args: string[]): Promise<Output> {
    const home = join(this.folder, 'gsm-tui');
    const env = { TZ: process.env.TZ, HOME: home, GSM_TUI_HOME: home };
    const command = ['dist/gsm-tui.js', ...args, '--json', '--offline', '--db', this.database];
    const { stdout } = await promisify(execFile)(process.execPath, command, { env, maxBuffer: 2 ** 28 });
    return JSON.parse(stdout) as Output;
  }

  /** Confirms an edit or an undo, which must change something. */
  async confirm(...args: string[]): Promise<void> {
    const { changed } = await this.ours<{ changed: number }>(...args, '--yes');
    if (changed === 0) throw new Error(`\`gsm-tui ${args.join(' ')}\` changed nothing.`);
  }

  sqlite<T>(work: (sqlite: Database.Database) => T): T {
    const sqlite = new Database(this.database);
    try {
      return work(sqlite);
    } finally {
      sqlite.close();
    }
  }

  rows<Row>(query: string, ...parameters: unknown[]): Row[] {
    return this.sqlite((sqlite) => sqlite.prepare(query).all(parameters) as Row[]);
  }

  gameId(title: string): string {
    return this.rows<{ id: string }>('SELECT id FROM games WHERE title_original = ?', title)[0]!.id;
  }

  /** Writes a file to import, and returns its path. */
  file(name: string, content: string): string {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  async whileGsmIsClosed(work: () => Promise<unknown> | void): Promise<void> {
    await this.gsm.stop();
    await work();
    this.gsm = await RealGsm.start(this.release, this.folder);
  }
}
