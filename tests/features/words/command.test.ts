import { expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';

it('counts in a thread, lists, marks, mines and searches', async () => {
  const gsm = new FakeGsm()
    .line('2026-06-01 20:00', '田中の猫が魚を食べた。')
    .line('2026-06-02 20:00', '猫は\x1b[31m食べない。', { game_name: 'B' });
  const figures = async () =>
    (await json(gsm, ['games'])).games.map((game) => [game.uniqueWords, game.newWords, game.wordCoverage]);
  const words = async (...args) => (await json(gsm, ['words', ...args])).words.map(({ word }) => word).join(' ');
  expect(await figures()).toEqual([
    [null, null, null],
    [null, null, null],
  ]);

  expect(await json(gsm, ['words', '--limit', '1'])).toMatchObject({
    total: 4,
    words: [{ word: '猫', reading: 'ねこ', partOfSpeech: 'noun', count: 2, firstSeen: '2026-06-01' }],
  });
  expect(await words('--no-names')).toBe('猫 食べる 魚');
  expect(await words('--game', 'B', '--new')).toBe('');
  expect(await words('--from', '2026-06-02')).toBe('猫 食べる');
  expect(await cli(gsm, ['words', '--missing'])).toMatchObject({ code: 1, stderr: expect.stringContaining('Anki') });

  expect((await cli(gsm, ['words', 'known', '猫　魚'])).stdout).toBe('2 words marked known.\n');
  expect((await cli(gsm, ['words', 'ignore', '田中', '食べた'])).stderr).toContain('have read: 食べた;');
  await cli(gsm, ['words', 'unmark', '魚']);
  expect(await figures()).toEqual([
    [2, 0, 1 / 2],
    [3, 3, 1 / 3],
  ]);
  expect((await json(gsm, ['words', '--missing'])).words[0]).toMatchObject({
    word: '食べる',
    sentenceId: 'line-2',
    unknownWords: 0,
  });
  const { stdout } = await cli(gsm, ['words', '--missing']);
  expect(stdout).toContain('食べない');
  expect(stdout).not.toContain('\x1b');
  expect((await cli(gsm, ['words', '--marked', '--csv'])).stdout).toContain('田中,たなか,name,1,2026-06-01,ignored');
  expect((await json(gsm, ['search', '食べる', '--word'])).total).toBe(2);
});
