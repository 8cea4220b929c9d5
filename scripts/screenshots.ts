// Makes the README's pictures from the demo.
import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../src/data/remove';

const PICTURES = {
  overview: ['--size', '134x38'],
  now: ['--size', '132x38'],
  games: ['--size', '140x38'],
  heatmap: ['--size', '136x28'],
  kanji: ['--size', '132x36', '--range', '7d'],
  words: ['--size', '132x30'],
  review: [],
};

const home = mkdtempSync(join(tmpdir(), 'gsm-tui-pictures-'));
const env = { ...process.env, GSM_TUI_HOME: home, COLORFGBG: '' };
const run = (...args: string[]): unknown =>
  execFileSync(process.execPath, ['dist/gsm-tui.js', '--demo', ...args], { stdio: 'inherit', env });
try {
  run('cron', 'run', 'word_index');
  for (const [tab, options] of Object.entries(PICTURES))
    run('screenshot', `docs/images/${tab}.svg`, '--tab', tab, ...options);
} finally {
  removeTree(home);
}
