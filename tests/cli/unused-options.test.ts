import { expect, it } from 'vitest';
import { cli, json } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';

/** Two games, and one edit that can be undone. */
async function reader() {
  const gsm = new FakeGsm().game('a', 'A').game('b', 'B').read('2026-06-15 10:00', 4, { game_id: 'a' });
  await json(gsm, ['clean', 'lines', 'line-3', '--yes']);
  return gsm;
}

it.each([
  ['stats', '--size 100x30'],
  ['search あ', '--size nonsense'],
  ['clean game A', '--size 100x30'],
  ['cron list', '--range month'],
  ['config get afk', '--from 2026-01-01'],
  ['completions bash', '--to 2026-01-01'],
  ['jiten length A 5000', '--range week'],
  ['clean finish A', '--range nonsense'],
  ['log A --characters 5', '--range week'],
  ['words unmark 猫', '--game A'],
  ['undo', '--range today'],
  ['undo --list', '--yes'],
  ['undo --list', '--prune'],
  ['undo --list', '--keep 0'],
  ['undo --recover', '--list'],
  ['clean suspects skipped', '--length 5'],
  ['clean suspects giant', '--wide'],
])('`%s` warns of %s, and does what it does without', async (command, option) => {
  const gsm = await reader();
  const plain = await cli(gsm, command.split(' '));
  const { code, stdout, stderr } = await cli(gsm, `${command} ${option}`.split(' '));
  expect([code, stdout]).toEqual([0, plain.stdout]);
  expect(stderr).toContain(`gsm-tui: ${option.split(' ')[0]} is ignored: `);
  expect(plain.stderr).not.toContain('is ignored');
});

it('runs the due jobs for a script that gives every command a range', async () => {
  const { code, stdout, stderr } = await cli(await reader(), ['--range', 'month', 'cron', 'run', '--json']);
  expect([code, stderr]).toEqual([0, 'gsm-tui: --range is ignored: `cron run` has no use for it.\n']);
  expect(JSON.parse(stdout)).toHaveProperty('jobs');
});

it.each(['stats --range month', 'screenshot - --size 80x24 --from 2026-06-01', 'words --game A --limit 1'])(
  '`%s` has a use for its options',
  async (command) => {
    const { code, stderr } = await cli(await reader(), command.split(' '));
    expect([code, stderr]).toEqual([0, '']);
  },
);

it.each([
  'clean game A --range today',
  'clean session 1781517600 --from 2026-06-16',
  'clean lines line-0 --to 2026-01-01',
  'clean merge A B --range today',
  'clean rename A C --range today',
  'backups restore --range today',
  'undo --prune --keep 0 --range 2025',
  'undo --keep 3',
])('refuses `%s`, which would change more than was asked', async (command) => {
  const gsm = await reader();
  const before = gsm.dump();
  const { code, stderr } = await cli(gsm, [...command.split(' '), '--yes']);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/takes no range|goes with --prune/)]);
  expect(gsm.dump()).toEqual(before);
  expect((await json(gsm, ['undo', '--list'])).edits).toHaveLength(1);
});
