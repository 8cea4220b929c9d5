import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workshop } from './workshop';

/** Node 24 does not start under Wine 8. */
const NODE_VERSION = '22';

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** Windows Node under Wine, for an account whose name has Japanese and a space in it. */
export class WindowsNode {
  readonly user = '日本語 ユーザー';
  /** The account's folder, as Linux sees it. */
  readonly home: string;
  private readonly executable: string;
  private readonly env: NodeJS.ProcessEnv;
  private runs = 0;

  constructor(private readonly workshop: Workshop) {
    const prefix = join(workshop.folder, 'wine');
    mkdirSync(prefix);
    this.home = join(prefix, 'drive_c', 'users', this.user);
    this.executable = join(workshop.fetchNode('win-x64', NODE_VERSION), 'node.exe');
    this.env = {
      PATH: process.env.PATH,
      HOME: workshop.folder,
      USER: this.user,
      TZ: process.env.TZ,
      LC_ALL: 'C.UTF-8',
      WINEPREFIX: prefix,
      WINEDEBUG: '-all',
      // Otherwise a new prefix offers to download Mono and Gecko.
      WINEDLLOVERRIDES: 'mscoree=;mshtml=',
    };
    // Node refuses the Windows 7 that Wine reports at first.
    const { error } = spawnSync('wine', ['winecfg', '-v', 'win10'], { env: this.env, stdio: 'ignore' });
    if (error) throw new Error('Wine cannot be started; install the packages wine and wine64.');
  }

  /** Output goes through files, since node.exe cannot write to a Linux pipe. */
  async run(args: string[]): Promise<Outcome> {
    const log = join(this.workshop.folder, `run-${++this.runs}`);
    const files = [openSync(`${log}.out`, 'w'), openSync(`${log}.err`, 'w')];
    const child = spawn('wine', [this.executable, ...args], {
      env: this.env,
      stdio: ['ignore', ...files],
      timeout: 300_000,
    });
    const [code] = (await once(child, 'exit')) as [number];
    files.forEach((file) => closeSync(file));
    return { code, stdout: readFileSync(`${log}.out`, 'utf8'), stderr: readFileSync(`${log}.err`, 'utf8') };
  }

  stop(): void {
    for (const flag of ['-k', '-w']) spawnSync('wineserver', [flag], { env: this.env, stdio: 'ignore' });
  }
}
