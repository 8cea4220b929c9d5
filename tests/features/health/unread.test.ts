import { expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { at, FakeGsm } from '../../support/fake-gsm';
import { Reader, regularReader } from '../../support/readers';

const findings = async ({ gsm }, ...args) => (await json(gsm, ['health', ...args])).findings;

it.each([
  ['three times as fast', 0.12],
  ['three times as slow', 1.3],
])('points out Auto mode left on %s, and leaves it out only when asked', async (_, pace) => {
  const reader = regularReader().reads(107).leavesAutoOn(350, pace).reads(50);
  const [found, ...others] = await findings(reader);
  expect(others).toEqual([]);
  expect(found).toMatchObject({ kind: 'auto-mode', from: '2026-06-15', lines: 350 });
  expect(found.examples[0].before[0]).toContain('狐');
  expect(await findings(reader, '--to', '2026-06-14')).toEqual([]);
  expect((await json(reader.gsm, ['stats'])).totals.excludedCharacters).toBe(0);

  await cli(reader.gsm, found.fix.split(' ').slice(1));
  expect((await json(reader.gsm, ['stats'])).totals.excludedCharacters).toBe(found.extraCharacters);
  expect(await findings(reader)).toEqual([]);
});

it('sees Auto mode through a few voiced lines, and on a fixed timer', async () => {
  const voiced = regularReader();
  for (let round = 0; round < 20; round++) voiced.leavesAutoOn(14).lines(1, '声', () => 6);
  expect(await findings(voiced.reads(40))).toMatchObject([{ kind: 'auto-mode', lines: 299 }]);
  expect(
    await findings(
      regularReader()
        .lines(200, '狐', () => 3)
        .reads(40),
    ),
  ).toMatchObject([{ lines: 200 }]);
});

it.each([
  ["Auto mode at the reader's own pace", () => regularReader().leavesAutoOn(350, 0.36)],
  ['an easy scene read three times as fast', () => regularReader().reads(350, 0.12)],
  ['a short while on Auto', () => regularReader().reads(50).leavesAutoOn(50).reads(50)],
  ['Ctrl, which is shown apart', () => regularReader().reads(50).holdsCtrl(500).reads(50)],
  [
    'a reader who is always on Auto, and once hurried by hand',
    () =>
      new Reader()
        .from('2026-06-13 20:00')
        .leavesAutoOn(400, 0.4)
        .from('2026-06-14 20:00')
        .leavesAutoOn(400, 0.4)
        .reads(150, 0.12),
  ],
])('has nothing to say about %s', async (_, reader) => {
  expect(await findings(reader())).toEqual([]);
});

it.each([
  ['among others', 20],
  ['that ends the day', 0],
])('points out a pasted line %s', async (_, after) => {
  const reader = regularReader().reads(50).pastes(30_000).reads(after);
  const [found] = await findings(reader);
  expect(found).toMatchObject({ kind: 'giant-paste', lines: 1, extraCharacters: 30_000 });
  expect((await cli(reader.gsm, ['health'])).stdout).toMatch(
    /Giant paste · A · 2026-06-15 19:\d\d\n.*`exclude` deletes nothing/s,
  );
  const { stretches } = await json(reader.gsm, [...found.fix.split(' ').slice(1), '--yes']);
  expect(stretches).toMatchObject([{ lines: 1, characters: 30_000 }]);
});

it('does not count the faults of lines that are left out, though a repair still mends them', async () => {
  const text = (line) => [...`第${line}話は猫が好きだ`].map((character) => character + character).join('');
  const gsm = new FakeGsm().read('2026-06-15 10:00', 60, { text }).read('2026-06-15 12:00', 10);
  expect(await findings({ gsm })).toMatchObject([{ kind: 'doubled-characters' }]);
  await cli(gsm, ['exclude', '2026-06-15 10:00', '2026-06-15 11:00']);
  expect(await findings({ gsm })).toEqual([]);
  expect((await json(gsm, ['clean', 'repair'])).matched).toBe(60);
});

it('judges a day against the days before it, and again when they change, wherever results are saved apart', async () => {
  const reader = new Reader();
  for (let day = 0; day < 32; day++)
    reader.from(new Date(Date.UTC(2026, 4, 1 + day)).toISOString().slice(0, 10) + ' 20:00').reads(120);
  reader.from('2026-06-02 20:00').leavesAutoOn(350);
  expect(await findings(reader)).toMatchObject([{ kind: 'auto-mode', from: '2026-06-02' }]);
  // The same lines at Auto mode's own pace, on the same days.
  const start = at('2026-05-01 20:00');
  reader.gsm.run(
    'UPDATE game_lines SET timestamp = timestamp - (timestamp - ?) % 86400 * 0.7 WHERE timestamp < ?',
    start,
    at('2026-06-02 00:00'),
  );
  expect((await findings(reader)).filter(({ kind }) => kind === 'auto-mode')).toEqual([]);
});
