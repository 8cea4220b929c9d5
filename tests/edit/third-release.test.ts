import { copyFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { json } from '../support/cli';
import { whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const FIXTURE = 'tests/fixtures/third-release';

async function asLeft() {
  const gsm = new FakeGsm();
  await whileClosed(gsm, () => copyFileSync(join(FIXTURE, 'gsm.db'), gsm.path));
  for (const name of ['settings.json', 'reader'])
    cpSync(join(FIXTURE, name), join(gsm.home, name), { recursive: true });
  cpSync(join(FIXTURE, 'database'), gsm.launch().source.folder, { recursive: true });
  return gsm;
}

it('opens what it kept about the reader', async () => {
  const gsm = await asLeft();
  const report = (...args) => json(gsm, args);
  expect(await report('config', 'get', 'weekStart')).toMatchObject({ value: 'sunday' });
  const { games } = await report('games');
  expect(Object.fromEntries(games.map(({ id, totalCharacters }) => [id, totalCharacters]))).toMatchObject({
    stars: 400_000,
    cats: 120_000,
  });
  expect((await report('exclude', '--list')).stretches).toMatchObject([{ lines: 5, characters: 45 }]);
  expect((await report('backlog')).titles).toMatchObject([{ title: '猫の島', deckId: 7 }]);
  expect(await report('jiten', 'coverage', '7')).toMatchObject({ runningWords: 4, known: 0.75 });
  expect((await report('words', '--marked')).words).toContainEqual(
    expect.objectContaining({ word: '星', status: 'known' }),
  );
  expect((await report('words', 'batches')).batches).toHaveLength(1);
  expect(await report('anki')).toMatchObject({ profile: 'User 1', noteTypes: [{ notes: 2 }] });
  const { jobs } = await report('cron', 'list');
  expect(jobs.filter(({ enabled }) => !enabled)).toMatchObject([{ name: 'jiten_sync' }]);
  expect(jobs.filter(({ lastRun }) => lastRun)).toMatchObject([{ name: 'anki_sync' }]);
});

it('undoes its two edits, its restore and the edit under that', async () => {
  const gsm = await asLeft();
  const lines = [];
  for (let step = 0; step < 4; step++) {
    await whileClosed(gsm, () => json(gsm, ['undo', '--yes']));
    lines.push(gsm.texts().length);
  }
  expect([lines, (await json(gsm, ['undo', '--list'])).edits]).toEqual([[15, 20, 19, 20], []]);
});
