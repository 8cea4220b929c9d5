import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf } from '../src/core/errors';
import { removeTree } from '../src/data/remove';
import { PtySession } from '../tests/support/pty-session';

export const PROGRAM = resolve('dist/gsm-tui.js');
export const SCREEN = { columns: 140, rows: 40 };

export const SEARCHES = [
  { kind: 'absent, rare characters', text: '鬱蒼たる竜宮', regex: false },
  { kind: 'absent, common characters', text: 'のをがにはた', regex: false },
  { kind: 'a rare word', text: '万年筆', regex: false },
  { kind: 'the commonest character', text: 'の', regex: false },
  { kind: 'regex, two words', text: '先生|手紙', regex: true },
  { kind: 'regex, no literal', text: '[一-龠]{3}', regex: true },
];

/** A scratch copy of a database, and a home for its store. */
export interface Subject {
  database: string;
  home: string;
  scratch: string;
  /** More variables for what is started. */
  variables?: NodeJS.ProcessEnv;
}

/** Takes each row of the table as it is measured. */
export interface Results {
  set(row: string, figure: string): void;
}

export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const median = (values: number[]): number => quantile(values, 0.5);
export const ms = (value: number): string => `${Math.round(value).toLocaleString('en')} ms`;
export const times = (value: number, baseline: number): string => `${ms(value)} (${(value / baseline).toFixed(2)}×)`;

export const environment = ({ home, database, scratch, variables }: Subject): NodeJS.ProcessEnv => ({
  ...process.env,
  CI: undefined,
  // Reading extra certificates can double the start of a bare Node, which would flatter every ratio.
  NODE_EXTRA_CA_CERTS: undefined,
  COLORTERM: 'truecolor',
  GSM_TUI_HOME: home,
  GSM_TUI_DB: database,
  ...variables,
  // Keeps a real Anki out of reach.
  ANKI_BASE: join(scratch, 'Anki2'),
});

export const emptyStore = ({ home }: Subject): void => removeTree(home);

/** The wall time of a whole Node process, its output read through a pipe. */
export function timeNode(subject: Subject, args: string[]): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env: environment(subject), maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr.toString()}`);
  return performance.now() - started;
}

export function peakMegabytes(subject: Subject, args: string[]): { elapsed: number; megabytes: number } {
  const file = join(subject.scratch, 'peak');
  // Not `resourceUsage`, whose peak is inherited from the parent process.
  const report = `process.on('exit', () => fs.writeFileSync(${JSON.stringify(file)}, fs.readFileSync('/proc/self/status')))`;
  const elapsed = timeNode(subject, [
    '--import',
    `data:text/javascript,import fs from 'node:fs';${report}`,
    PROGRAM,
    ...args,
  ]);
  return { elapsed, megabytes: peakIn(readFileSync(file, 'utf8')) };
}

export const peakIn = (status: string): number => Math.round((Number(/VmHWM:\s+(\d+)/.exec(status)![1]) * 1024) / 1e6);

/** The CPU time of a process and its children, running or ended. */
export function cpuMs(pid: number): number {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ');
    const children = readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').split(' '))
      .filter(Boolean);
    return sum(fields.slice(11, 15).map(Number)) * 10 + sum(children.map((child) => cpuMs(Number(child))));
  } catch (error) {
    // A thread or a child ended while it was looked at.
    if (!['ENOENT', 'ESRCH'].includes(codeOf(error))) throw error;
    return existsSync(`/proc/${pid}`) ? cpuMs(pid) : 0;
  }
}

/** The lines of the library that a large one is compared with. */
export const SMALL_LIBRARY = 100_000;

/** A copy of the first lines of the subject, in a folder of its own. They are cut out only once. */
export function smallLibrary(subject: Subject, name: string): Subject {
  const original = join(subject.scratch, 'small.db');
  if (!existsSync(original)) {
    const whole = new Database(subject.database, { readonly: true });
    whole.prepare('VACUUM INTO ?').run(original);
    whole.close();
    const last = `SELECT rowid FROM game_lines ORDER BY rowid LIMIT 1 OFFSET ${SMALL_LIBRARY - 1}`;
    new Database(original)
      .exec(`DELETE FROM game_lines WHERE rowid > (${last}); VACUUM; PRAGMA journal_mode = WAL`)
      .close();
  }
  const folder = join(subject.scratch, name);
  const copy = { ...subject, database: join(folder, 'gsm.db'), home: join(folder, 'gsm-tui') };
  cpSync(original, copy.database);
  return copy;
}

export function openDashboard(subject: Subject, ...args: string[]): PtySession {
  return new PtySession(process.execPath, [PROGRAM, '--offline', ...args], { ...SCREEN, env: environment(subject) });
}

export async function untilQuiet(session: PtySession, quietMs: number): Promise<void> {
  do await sleep(quietMs);
  while (performance.now() - session.lastOutputAt < quietMs);
}

const LONGEST_BUSY_MS = 90_000;

/** Until the process has stopped working, also where it draws nothing. */
export async function untilIdle(session: PtySession, quietMs = 600): Promise<void> {
  const deadline = performance.now() + LONGEST_BUSY_MS;
  let before: number;
  do {
    if (performance.now() > deadline) throw new Error(`The dashboard never came to rest:\n${session.text}`);
    before = cpuMs(session.pid);
    await sleep(quietMs);
  } while (cpuMs(session.pid) - before > 20);
}

export async function closeDashboard(session: PtySession): Promise<void> {
  session.type('\x03');
  await session.exited;
}

/** A dashboard that has finished its start-up work. The word count is left out, as it is measured by itself. */
export async function withDashboard<T>(
  subject: Subject,
  args: string[],
  work: (session: PtySession) => Promise<T>,
  untilReady: (session: PtySession) => Promise<void> = untilIdle,
): Promise<T> {
  timeNode(subject, [PROGRAM, 'cron', 'disable', 'word_index']);
  const session = openDashboard(subject, ...args);
  try {
    await session.until('updated', 120_000);
    await untilReady(session);
    return await work(session);
  } finally {
    await closeDashboard(session);
  }
}

/** From typing keys until the screen shows something. */
export async function timeKeys(
  session: PtySession,
  keys: string,
  shown: Parameters<PtySession['until']>[0],
): Promise<number> {
  const started = performance.now();
  session.type(keys);
  await session.until(shown, 60_000);
  return session.lastOutputAt - started;
}
