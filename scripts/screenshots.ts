// Makes the README's pictures from the demo.
import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../src/data/remove';

const PICTURES = {
  overview: ['--size', '124x38'],
  heatmap: ['--size', '130x28'],
  kanji: ['--size', '124x26', '--range', '30d'],
};

const home = mkdtempSync(join(tmpdir(), 'gsm-tui-pictures-'));
try {
  for (const [tab, options] of Object.entries(PICTURES)) {
    const args = ['dist/gsm-tui.js', 'screenshot', `docs/images/${tab}.svg`, '--demo', '--tab', tab, ...options];
    execFileSync(process.execPath, args, {
      stdio: 'inherit',
      env: { ...process.env, GSM_TUI_HOME: home, COLORFGBG: '' },
    });
  }
} finally {
  removeTree(home);
}
