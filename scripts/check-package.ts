// Runs the dashboard through npx, outside the checkout, as a new user would: from the packed tarball or, with --git,
// from this repository's last commit. --node VERSION uses that Node, from the npm package of that name. Not for Windows.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { removeTree } from '../src/data/remove';
import { PtySession } from '../tests/support/pty-session';

const LARGEST_BYTES = 2_000_000;
/** better-sqlite3 may have to be compiled, and for a git URL twice. */
const INSTALL_MS = 30 * 60_000;

const { values: options } = parseArgs({ options: { git: { type: 'boolean' }, node: { type: 'string' } } });
const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-package-'));
// Under `npm run`, these would point npx back at the checkout.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(package_|config_(local_)?prefix|command|lifecycle)/.test(name),
);
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(inherited),
  GSM_TUI_HOME: join(scratch, 'home'),
  npm_config_cache: join(scratch, 'cache'),
};
const run = (command: string, args: string[], cwd = scratch): string =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', timeout: INSTALL_MS }).trim();

function packTarball(): string {
  const tarball = join(
    scratch,
    run('npm', ['pack', '--silent', '--pack-destination', scratch], process.cwd()).split('\n').at(-1)!,
  );
  const { size } = statSync(tarball);
  console.log(`The tarball is ${Math.round(size / 1000)} kB.`);
  if (size > LARGEST_BYTES) throw new Error('The tarball is over 2 MB.');
  return tarball;
}

try {
  const spec = options.git ? `git+${pathToFileURL('.').href}` : `file:${packTarball()}`;
  if (options.node) {
    run('npm', ['install', '--silent', '--prefix', join(scratch, 'node'), `node@${options.node}`]);
    env.PATH = join(scratch, 'node', 'node_modules', '.bin') + delimiter + env.PATH;
  }
  const { node } = JSON.parse(
    run('npx', ['--yes', '--loglevel=error', spec, 'doctor', '--demo', '--offline', '--json']),
  ) as { node: string };
  if (options.node && !node.startsWith(`v${options.node}`))
    throw new Error(`It ran on Node ${node}, not ${options.node}.`);

  const session = new PtySession('npx', ['--yes', spec, '--demo', '--offline'], { cwd: scratch, env });
  try {
    // Only the worker reports a finished rollup, and only the kanji data has JLPT levels.
    await session.until(/rolled up[^]*Streak/, INSTALL_MS);
    session.type('3v');
    await session.until(/N5 .* seen/);
    session.type('q');
    if ((await session.exited).exitCode !== 0) throw new Error(`The dashboard did not end well:\n${session.text}`);
  } finally {
    session.kill();
  }
  console.log(`npx runs the dashboard from ${options.git ? 'a git URL' : 'the tarball'} on Node ${node}.`);
} finally {
  removeTree(scratch);
}
