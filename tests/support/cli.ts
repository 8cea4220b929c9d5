import { spawn } from 'node:child_process';
import { resolve } from 'node:path';

export const PROGRAM = resolve('dist/gsm-tui.js');

/** Root ignores file permissions unless it gives up the right to. */
export const UNPRIVILEGED =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];

export const environmentOf = (gsm, env = {}) => ({
  ...process.env,
  GSM_TUI_HOME: gsm.home,
  GSM_TUI_DB: gsm.path,
  ...env,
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
  return Object.assign(result, { child });
}

/** Runs the built program. It is offline unless the test names a server of its own. */
export function cli(gsm, args, { env = {}, wrapper = [], cwd } = {}) {
  const offline = env.GSM_TUI_JITEN_URL || env.GSM_TUI_ANKI_URL ? [] : ['--offline'];
  return spawned([...wrapper, process.execPath, PROGRAM, ...offline, ...args], { env: environmentOf(gsm, env), cwd });
}

export async function json(gsm, args, options) {
  const { code, stdout, stderr } = await cli(gsm, [...args, '--json'], options);
  if (code !== 0) throw new Error(`gsm-tui ${args.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
