import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { version } from '../../package.json';
import { cellWidth } from '../../src/text/cells';
import { cli, json } from '../support/cli';
import { at, FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

const HOSTILE = '=1+1\x1b]0;x\x07\x9b2J<b>猫';

function library() {
  const gsm = new FakeGsm()
    .game('g1', '星の本', { character_count: '1000' })
    .goals([{ name: 'Daily', metricType: 'cards_static', targetValue: 2 }]);
  gsm.read('2026-06-15 10:00', 11, { game_id: 'g1', text: '猫が好き、猫と犬の話だ' });
  return gsm.line('2026-06-16 01:00', HOSTILE, {
    game_name: HOSTILE,
    note_ids: '[1,2]',
    audio_in_anki: 'a',
    translation: 'cat',
  });
}

describe('the JSON that scripts rely on', () => {
  it('stats', async () => {
    const stats = await json(library(), ['stats', '--to', '2026-06-15']);
    const common = {
      lines: 11,
      characters: 110,
      readingSeconds: 100,
      activeSeconds: 100,
      charactersPerHour: 3960,
      sessions: 1,
      cards: 0,
      uniqueKanji: 4,
      thirdPartyCharacters: 0,
      thirdPartySeconds: 0,
      skippedCharacters: 0,
      excludedCharacters: 0,
    };
    expect(stats).toMatchObject({
      range: { from: '2026-06-15', to: '2026-06-15' },
      afk: 'gsm',
      timeZone: 'Asia/Tokyo',
      streak: { longest: 2 },
      totals: common,
    });
    expect(stats.days).toEqual([
      {
        date: '2026-06-15',
        ...common,
        uniqueGamesPlayed: 1,
        longestSessionSeconds: 100,
        shortestSessionSeconds: 100,
        averageSessionSeconds: 100,
        peakCharactersPerHour: 3960,
        gamesCompleted: 0,
        gamesStarted: 1,
        linesWithScreenshots: 0,
        linesWithAudio: 0,
        linesWithTranslations: 0,
        kanjiFrequency: { 猫: 22, 好: 11, 犬: 11, 話: 11 },
        hourlyActivity: { 10: 110 },
        hourlyReadingSpeed: { 10: 3960 },
        gameActivity: { g1: { title: '星の本', lines: 11, characters: 110, readingSeconds: 100, cards: 0 } },
        gamesPlayedIds: ['g1'],
        maxCharactersInSession: 110,
        maxTimeInSessionSeconds: 100,
        createdAt: at('2026-06-15 10:00'),
        updatedAt: at('2026-06-15 10:01:40'),
      },
    ]);
  });

  it('games, kanji, search, goals, afk and cron', async () => {
    const gsm = library();
    const game = {
      id: 'g1',
      title: '星の本',
      lines: 11,
      characters: 110,
      readingSeconds: 100,
      charactersPerHour: 3960,
      cards: 0,
      totalCharacters: 1000,
      progress: 0.11,
      secondsLeft: 809.091,
    };
    expect((await json(gsm, ['games'])).games).toMatchObject([
      { title: HOSTILE, cards: 2, charactersPerHour: null, progress: null },
      game,
    ]);
    expect((await json(gsm, ['kanji'])).kanji.slice(0, 2)).toMatchObject([
      { kanji: '猫', count: 23 },
      { kanji: '好', count: 11 },
    ]);
    expect(await json(gsm, ['search', '猫', '--game', '星', '--limit', '1'])).toMatchObject({
      total: 11,
      lines: [{ id: 'line-11', timestamp: at('2026-06-15 10:01:40'), game: '星の本', text: '猫が好き、猫と犬の話だ' }],
    });
    expect((await json(gsm, ['goals'])).goals).toMatchObject([{ name: 'Daily', todayQuota: 2, todayLeft: 2 }]);
    expect(
      (await json(gsm, ['afk'])).strategies.map(({ name, readingSeconds }) => `${name} ${readingSeconds}`),
    ).toEqual(['gsm', 'fixed', 'heuristic', 'ema', 'batch', 'mad', 'pace'].map((name) => `${name} 100`));
    const { jobs } = await json(gsm, ['cron', 'run']);
    expect(jobs.map(({ name }) => name)).toEqual(['daily_rollup', 'jiten_sync', 'anki_sync', 'word_index']);
    expect(jobs[0]).toMatchObject({
      schedule: 'daily',
      enabled: true,
      lastRun: expect.any(Number),
      nextRun: expect.any(Number),
      error: null,
    });
  });

  it('clean and undo, which only preview without --yes', async () => {
    const gsm = library();
    const run = async (...args) => [await json(gsm, args), gsm.texts().length];
    expect(await run('clean', 'duplicates')).toMatchObject([{ matched: 10, changed: 0 }, 12]);
    expect(await run('clean', 'duplicates', '--yes')).toMatchObject([{ matched: 10, changed: 10 }, 2]);
    expect(await run('clean', 'session', '2026-06-16 01:00', '--yes')).toMatchObject([{ changed: 1, mined: 1 }, 1]);
    expect((await json(gsm, ['undo', '--list'])).edits.map(({ changed }) => changed)).toEqual([1, 10]);
    expect(await run('undo')).toMatchObject([{ matched: 1, changed: 0 }, 1]);
    expect(await run('undo', '--yes')).toMatchObject([{ changed: 1 }, 2]);
  });
});

it.each([
  ['stats'],
  ['games'],
  ['kanji'],
  ['search', '猫'],
  ['goals'],
  ['afk'],
  ['cron'],
  ['config'],
  ['doctor'],
  ['clean', 'regex', '猫', '--game', '=1'],
])('%s lets no escape code out, and its CSV is for Excel and has no formula', async (...args) => {
  const gsm = library();
  const [text, asJson, csv] = await Promise.all(
    [[], ['--json'], ['--csv']].map((format) => cli(gsm, [...args, ...format])),
  );
  for (const { code, stdout } of [text, asJson, csv])
    expect([code, /[\x00-\x08\x1b\x7f-\x9f]/.test(stdout)]).toEqual([0, false]);
  expect(csv.stdout).toMatch(/^\ufeff.*\r\n/);
  const rows = parse(csv.stdout, { bom: true });
  expect([rows.length > 1, rows.flat().filter((cell) => /^[=+\-@]/.test(cell))]).toEqual([true, []]);
});

it('lines Japanese titles up in text', async () => {
  const rows = (await cli(library(), ['games'])).stdout.trimEnd().split('\n');
  const upToLastColumn = rows.map((row) => row.slice(0, row.lastIndexOf('  ')));
  expect([rows.length, new Set(upToLastColumn.map(cellWidth)).size]).toEqual([3, 1]);
});

it('prints the text of stats without a terminal, and takes options on either side', async () => {
  const gsm = library();
  const outputs = await Promise.all(
    [
      ['--rollover', '4'],
      ['--rollover', '4', 'stats'],
      ['stats', '--rollover=4', '--db', gsm.folder],
    ].map((args) => cli(gsm, args)),
  );
  expect(new Set(outputs.map(({ stdout }) => stdout)).size).toBe(1);
  expect(outputs[0].stdout).toMatch(/Streak +0 days \(longest ever 1\)/);
  expect((await cli(gsm, ['--version'])).stdout).toBe(`${version}\n`);
});

it('has a demo of a year in several games, up to today', async () => {
  const nobody = { home: scratch(), path: '' };
  const { days, streak, demo, range } = await json(nobody, ['--demo', 'stats']);
  expect([
    demo,
    days.length > 300,
    streak.current > 1,
    days.at(-1).date >= new Date(Date.parse(range.to) - 864e5).toISOString().slice(0, 10),
  ]).toEqual([true, true, true, true]);
  expect((await json(nobody, ['--demo', 'games'])).games.length).toBeGreaterThanOrEqual(6);
});

describe('settings', () => {
  it('are remembered, overridden by a flag, and keep what they do not know', async () => {
    const gsm = library();
    const path = join(gsm.home, 'settings.json');
    writeFileSync(path, '\ufeff{"fromALaterRelease": 1, "timeZone": "Europe/London"}');
    await cli(gsm, ['config', 'set', 'afk', 'fixed']);
    await cli(gsm, ['config', 'set', 'afk.timer', '4']);
    expect(await json(gsm, ['stats'])).toMatchObject({
      afk: 'fixed',
      timeZone: 'Europe/London',
      totals: { readingSeconds: 44 },
      days: [{ date: '2026-06-15', lines: 12 }],
    });
    expect((await json(gsm, ['stats', '--afk', 'mad'])).afk).toBe('mad');
    await cli(gsm, ['afk', '--reset']);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({
      version: 1,
      fromALaterRelease: 1,
      timeZone: 'Europe/London',
      afk: 'fixed',
    });
  });

  it('name a broken key, and can be mended one key at a time', async () => {
    const gsm = library();
    writeFileSync(join(gsm.home, 'settings.json'), '{"rollover": 5.9, "afk.emaAlpha": "high"}');
    for (const key of ['rollover', 'afk.emaAlpha']) {
      expect(await cli(gsm, ['stats'])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(`The setting ${key} in`),
      });
      await cli(gsm, ['config', 'reset', key]);
    }
    expect((await cli(gsm, ['stats'])).code).toBe(0);
  });

  it("keep secrets out of config and doctor, as they do GSM's", async () => {
    const gsm = library().config({ obs: { password: 'hunter2' } });
    const outputs = [
      await cli(gsm, ['config', 'set', 'anki.key', 'hunter2']),
      await cli(gsm, ['config']),
      await cli(gsm, ['doctor', '--json']),
    ];
    expect(outputs.map(({ code, stdout }) => [code, stdout.includes('hunter2')])).toEqual(Array(3).fill([0, false]));
  });
});

it.each(['overview', 'heatmap', 'kanji', 'games', 'search', 'tools', 'goals'])(
  'saves the %s tab as a self-contained SVG with text kept as text',
  async (tab) => {
    const cwd = scratch();
    const { file } = await json(library(), ['screenshot', '--tab', tab, '--search', '<b>'], { cwd });
    const svg = readFileSync(join(cwd, file), 'utf8');
    expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(
      new Set(['svg', 'style', 'rect', 'text', ...(svg.includes('<path') ? ['path'] : [])]),
    );
    expect(svg).not.toMatch(/href|url\(|[\x00-\x08\x1b]|Counting…|Searching…/);
    expect(svg).toContain(
      {
        overview: 'Streak',
        heatmap: 'Longest ever',
        kanji: '>犬',
        games: '星の本',
        search: '&#60;b&#62;',
        tools: 'Duplicates',
        goals: 'Daily',
      }[tab],
    );
  },
);
