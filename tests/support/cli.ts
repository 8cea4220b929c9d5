import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { later, stopIfOver } from './scratch';

export const PROGRAM = resolve('dist/gsm-tui.js');

/** Root ignores file permissions unless it gives up the right to. */
export const UNPRIVILEGED =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];

/** A test that is online for Jiten's sake must not reach the AnkiConnect of whoever runs it. */
const withOwnAnki = (env) => ({ ...(env.GSM_TUI_JITEN_URL && { GSM_TUI_ANKI_URL: env.GSM_TUI_JITEN_URL }), ...env });

export const environmentOf = (gsm, env = {}) => ({
  ...process.env,
  GSM_TUI_HOME: gsm.home,
  GSM_TUI_DB: gsm.path,
  ...withOwnAnki(env),
});

export function spawned(command, options) {
  const child = spawn(command[0], command.slice(1), { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const [out, err] = [[], []];
  child.stdout.on('data', (data) => out.push(data));
  child.stderr.on('data', (data) => err.push(data));
  const result = new Promise((done) =>
    child.on('close', (code, signal) =>
      done({ code, signal, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() }),
    ),
  );
  later(() => child.kill('SIGKILL'));
  return Object.assign(result, { child });
}

/** The program is offline unless the test names a server of its own. */
const withOffline = (args, env) => (env.GSM_TUI_JITEN_URL || env.GSM_TUI_ANKI_URL ? args : ['--offline', ...args]);

/** Runs the built program as a process, for tests of signals, permissions, pipes and instances side by side. */
export function cliProcess(gsm, args, { env = {}, wrapper = [], cwd } = {}) {
  return spawned([...wrapper, process.execPath, PROGRAM, ...withOffline(args, env)], {
    env: environmentOf(gsm, env),
    cwd,
  });
}

function capture(stream) {
  const pieces = [];
  const spy = vi.spyOn(stream, 'write').mockImplementation((data) => pieces.push(Buffer.from(data)) > 0);
  return { text: () => Buffer.concat(pieces).toString(), restore: () => spy.mockRestore() };
}

async function runHere(args, env, cwd) {
  const { runCommand } = await import(pathToFileURL(resolve(PROGRAM, '../main.js')).href);
  stopIfOver();
  const folder = process.cwd();
  // A `timeZone` setting changes TZ, so that is put back too.
  for (const [name, value] of Object.entries({ TZ: process.env.TZ, ...env })) vi.stubEnv(name, value);
  const stdout = capture(process.stdout);
  const stderr = capture(process.stderr);
  try {
    process.chdir(cwd ?? folder);
    await runCommand(args);
    return { code: process.exitCode ?? 0, signal: null, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    stdout.restore();
    stderr.restore();
    process.exitCode = undefined;
    process.chdir(folder);
    vi.unstubAllEnvs();
  }
}

let turn = Promise.resolve();

/** Runs the built program inside this process, one command at a time, which is many times quicker than starting Node. */
export function cli(gsm, args, { env = {}, wrapper, cwd } = {}) {
  if (wrapper) return cliProcess(gsm, args, { env, wrapper, cwd });
  const run = () =>
    runHere(withOffline(args, env), { GSM_TUI_HOME: gsm.home, GSM_TUI_DB: gsm.path, ...withOwnAnki(env) }, cwd);
  // A command has this process's environment and output, so the next test waits for it even after a timeout.
  later(() => turn);
  const result = turn.then(run);
  turn = result.catch(() => {});
  return result;
}

export async function json(gsm, args, options) {
  const { code, stdout, stderr } = await cli(gsm, [...args, '--json'], options);
  if (code !== 0) throw new Error(`gsm-tui ${args.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
