import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { toPng } from '../../../src/data/png';
import { cli, json } from '../../support/cli';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';

const library = () =>
  new FakeGsm()
    .game('cats', 'Cats', { completed: '1' })
    .game('dogs', 'Dogs')
    .read('2026-04-01 09:00', 10, { game_id: 'cats', text: '猫あいうえおかきくけ' })
    .read('2026-05-02 09:00', 5, { game_id: 'dogs', text: '犬猫あいうえおかきく' })
    .read('2026-05-03 09:00', 20, { game_id: 'cats', text: '犬鳥あいうえおかきく' });

describe('a review', () => {
  it('of a month keeps to the month', async () => {
    const gsm = library();
    const may = await json(gsm, ['review', '--month', '2026-05']);
    expect(may).toMatchObject({ year: 2026, month: '2026-05', characters: 250, longestStreak: 2, newKanji: 2 });
    expect([may.gamesFinished, may.months.length]).toEqual([1, 1]);
    expect(await json(gsm, ['review', '--month'])).toEqual(may);
    expect(await json(gsm, ['review', '--range', '2026-05'])).toMatchObject({ month: null, characters: 350 });
  });

  it('of a game counts only what was first met in it as new', async () => {
    const cats = await json(library(), ['review', '--game', 'cats']);
    expect(cats).toMatchObject({
      from: '2026-04-01',
      to: '2026-05-03',
      characters: 300,
      longestStreak: 1,
      newKanji: 2,
    });
    expect(cats.games).toMatchObject([{ id: 'cats', finished: '2026-05-03' }]);
    expect((await cli(library(), ['review', '--game', 'dogs'])).stdout).toContain('Dogs in review\nNot finished yet');
  });

  it.each([
    ['review --month 2026', 'is not a month'],
    ['review --month 2026-13', 'is not a month'],
    ['review --month may --range 2026', 'not both'],
    ['screenshot - --tab kanji --game cats', 'are for the review'],
    ['screenshot a.svg --png', 'named as an SVG'],
  ])('refuses %s', async (line, cause) => {
    expect(await cli(library(), line.split(' '))).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  });

  it('is copied as a few lines', async () => {
    const screen = await openDashboard(library());
    await screen.act('review');
    expect(await screen.press('m')).toContain('May 2026 in review');
    await screen.press('c');
    expect(screen.copied[0]).toMatch(
      /^May 2026 in review\n250 characters[^]*▲150%[^]*2 new kanji[^]*Cats \(finished\), Dogs$/,
    );
  });

  it('opens from a game', async () => {
    const screen = await openDashboard(library());
    await screen.act('Games', 'open');
    expect(await screen.press('R')).toMatch(/Cats in review[^]*Finished on 3 May 2026, after 33 days/);
  });
});

describe('a PNG', () => {
  afterEach(() => vi.doUnmock('@resvg/resvg-js'));
  const drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

  it('is written for a name that ends in .png, at twice the size of the SVG', async () => {
    const gsm = library();
    const save = async (name) => {
      await json(gsm, ['screenshot', join(gsm.home, name), '--size', '60x16']);
      return readFileSync(join(gsm.home, name));
    };
    const png = await save('a.PNG');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1264]);
    expect(String(await save('a.picture'))).toMatch(/^<svg [^>]*width="632"/);
    expect((await cli(gsm, ['screenshot', '-', '--png', '--size', '60x16'])).stdout).toMatch(/^.PNG\r\n/);
  });

  it('is refused in a sentence when its library does not load', async () => {
    vi.doMock('@resvg/resvg-js', () => Promise.reject(new Error('no binary')));
    await expect(toPng(drawing)).rejects.toThrow('A PNG needs @resvg/resvg-js');
  });
});
