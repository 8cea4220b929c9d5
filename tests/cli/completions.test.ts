import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';

/** For each shell: its program, and a script that prints what it offers for a command line. */
const SHELLS = {
  bash: [
    'bash',
    (file, line) =>
      `source '${file}'; COMP_WORDS=(${line
        .split(' ')
        .map((word) => `'${word}'`)
        .join(' ')}); COMP_CWORD=$((\${#COMP_WORDS[@]}-1)); _gsm_tui; printf '%s\\n' "\${COMPREPLY[@]}"`,
  ],
  zsh: [
    'zsh',
    (file, line) =>
      `compdef() {}; compadd() { shift; print -l -- \${(M)@:#$PREFIX*} }; source '${file}'; words=(${line}); CURRENT=$#words; PREFIX=$words[-1]; _gsm_tui`,
  ],
  fish: ['fish', (file, line) => `source '${file}'; complete -C '${line}'`],
  powershell: [
    'pwsh',
    (file, line) => `. '${file}'; (TabExpansion2 '${line}' ${line.length}).CompletionMatches.CompletionText`,
  ],
};

describe.each(Object.entries(SHELLS))('%s', (shell, [program, script]) => {
  const absent = spawnSync(program, ['--version']).status !== 0 || (process.platform === 'win32' && program !== 'pwsh');

  it.skipIf(absent)('completes commands, options and their values', async () => {
    const file = join(scratch(), 'completions.ps1');
    writeFileSync(file, (await cli({ home: scratch() }, ['completions', shell])).stdout);
    const offered = (line) =>
      spawnSync(program, ['-c', script(file, `gsm-tui ${line}`)], { encoding: 'utf8' }).stdout.trim();
    expect(['ka', '--offline clean dup', 'stats --afk pa', 'kanji --mis', 'cron run ji'].map(offered)).toEqual([
      'kanji',
      'duplicates',
      'pace',
      '--missing',
      'jiten_sync',
    ]);
  });
});
