// Installs the product outside the checkout and opens the dashboard, as a new user would. Not for Windows.
//   --from tarball|git|clone   the last two take this repository's last commit
//   --node VERSION             that Node, on Linux, with no compiler or Python on the PATH
//   --ignore-scripts           as npm 12 installs by default
import { statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { removeTree } from '../../src/data/remove';
import { PtySession } from '../../tests/support/pty-session';
import { INSTALL_MS, Workshop } from './workshop';

const LARGEST_BYTES = 7_000_000;
/** The last three are for git's own shell scripts. */
const BARE_TOOLS = ['npm', 'npx', 'sh', 'git', 'basename', 'sed', 'uname'];

const { values: options } = parseArgs({
  options: {
    from: { type: 'string', default: 'tarball' },
    node: { type: 'string' },
    'ignore-scripts': { type: 'boolean' },
  },
});
const installFlags = ['--loglevel=error', ...(options['ignore-scripts'] ? ['--ignore-scripts'] : [])];
const workshop = new Workshop();

/** A command that starts gsm-tui, and where to type it. */
interface Start {
  words: string[];
  cwd: string;
}

function tarballSpec(): string {
  const tarball = workshop.pack();
  const { size } = statSync(tarball);
  if (size > LARGEST_BYTES) throw new Error(`The tarball is ${size} bytes, which is over 7 MB.`);
  return `file:${tarball}`;
}

function useBareNode(version: string): void {
  const bin = workshop.fetchNode(`linux-${process.arch}`, version);
  for (const tool of BARE_TOOLS) symlinkSync(workshop.run('which', [tool]), join(bin, tool));
  workshop.env.PATH = bin;
}

function installClone(): Start {
  const cwd = join(workshop.folder, 'clone');
  workshop.run('git', ['clone', '--quiet', process.cwd(), cwd]);
  workshop.run('npm', ['install', ...installFlags], cwd);
  return { words: ['npm', 'run', '--silent', 'demo', '--'], cwd };
}

async function openDashboard({ words: [command, ...args], cwd }: Start): Promise<void> {
  const session = new PtySession(command!, [...args, '--offline'], { cwd, env: workshop.env });
  try {
    // Only the worker reports finished figures, and only the kanji data has JLPT levels.
    await session.until(/updated[^]*Streak/, INSTALL_MS);
    session.type('3v');
    await session.until(/N5 .* seen/);
    session.type('q');
    if ((await session.exited).exitCode !== 0) throw new Error(`The dashboard did not end well:\n${session.text}`);
  } finally {
    session.kill();
  }
}

try {
  const spec = options.from === 'tarball' ? tarballSpec() : `git+${pathToFileURL('.').href}`;
  if (options.node) useBareNode(options.node);
  workshop.env.GSM_TUI_HOME = join(workshop.folder, 'home');
  workshop.env.npm_config_cache = join(workshop.folder, 'cache');
  const start =
    options.from === 'clone'
      ? installClone()
      : { words: ['npx', '--yes', ...installFlags, spec, '--demo'], cwd: workshop.folder };
  const [command, ...args] = start.words;
  const ask = (...question: string[]): unknown =>
    JSON.parse(workshop.run(command!, [...args, ...question, '--offline', '--json'], start.cwd));

  const { node } = ask('doctor') as { node: string };
  if (options.node && !node.startsWith(`v${options.node}`)) throw new Error(`It ran on Node ${node}.`);
  if (!(ask('words', '--limit', '1') as { total: number }).total) throw new Error('The tokenizer found no word.');
  ask('screenshot', join(workshop.folder, 'picture.png'));
  await openDashboard(start);
  console.log(`The dashboard runs on Node ${node}. Source: ${options.from}; flags: ${installFlags.join(' ')}`);
} finally {
  removeTree(workshop.folder);
}
