import { describe, expect, it } from 'vitest';
import { noticeFor } from '../../../src/features/health/notice';
import { checkHealth } from '../../../src/features/health/check';
import { cli, json } from '../../support/cli';
import { at, day, FakeGsm } from '../../support/fake-gsm';
import { seeded, soundLines, throughHook } from '../../support/faulty-hooks';

const sound = (seed, start, count = 60) => soundLines(seeded(seed), { count, start: at(start) });
const through = (kind, lines) => throughHook(seeded(1), kind, lines);
const texts = (lines) => lines.map(({ text }) => text);
const summary = ({ findings }) => findings.map(({ kind, game, from, to }) => `${kind} ${game} ${from} ${to}`).sort();

function record(gsm, game, lines) {
  gsm.sqlite.transaction(() => lines.forEach(({ text, time }) => gsm.line(time, text, { game_name: game })))();
  return gsm;
}

/** The arguments of a suggested command, as a shell would pass them. */
const argumentsOf = (fix) =>
  fix
    .match(/"[^"]*"|'[^']*'|\S+/g)
    .slice(1)
    .map((word) => word.replace(/^["']|["']$/g, ''));

describe('a library with a sound game and two faulty ones', () => {
  let read;
  function library() {
    read = { A: sound(1, '2026-06-01 20:00'), B: sound(2, '2026-06-02 23:55'), C: sound(3, '2026-06-04 20:00') };
    const gsm = record(new FakeGsm(), 'A', read.A);
    record(gsm, 'B', through('redrawn-page', read.B));
    // Rowids need not be in time order.
    return record(gsm, 'C', through('split-box', read.C).toReversed());
  }

  it('is reported, repaired in one edit, found sound, and restored by undo', async () => {
    const gsm = library();
    const stored = gsm.dump();
    const before = await json(gsm, ['stats']);
    const health = await json(gsm, ['health']);
    expect(summary(health)).toEqual(['redrawn-page B 2026-06-02 2026-06-03', 'split-box C 2026-06-04 2026-06-04']);
    expect(health.findings[0]).toMatchObject({ gameId: 'B', fix: 'gsm-tui clean repair redrawn-page --game B' });
    const [
      {
        before: [page],
        after,
      },
    ] = health.findings[0].examples;
    expect(texts(read.B)).toContain(after);
    expect(page.slice(1)).toContain(after);

    expect(await json(gsm, ['clean', 'repair'])).toMatchObject({ applied: false, changed: 0 });
    expect(gsm.dump()).toEqual(stored);
    const { matched, changed, effect } = await json(gsm, ['clean', 'repair', '--yes']);
    expect(changed).toBe(matched);
    expect(gsm.texts()).toEqual(texts(Object.values(read).flat()));
    expect(effect.characters.before - effect.characters.after).toBe(health.findings[0].extraCharacters);
    expect((await json(gsm, ['health'])).findings).toEqual([]);
    expect(await json(gsm, ['clean', 'repair', '--yes'])).toMatchObject({ matched: 0 });

    await json(gsm, ['undo', '--yes']);
    expect(gsm.dump()).toEqual(stored);
    expect(await json(gsm, ['stats'])).toEqual(before);
  });

  it('obeys kinds, --game and a range', async () => {
    const gsm = library();
    const games = async (...args) => [
      ...new Set((await json(gsm, ['clean', 'repair', ...args])).lines.map(({ game }) => game)),
    ];
    expect(await games('split-box')).toEqual(['C']);
    expect(await games('--game', 'C')).toEqual(['C']);
    expect(await games('--game', 'A')).toEqual([]);
    expect(await games('--from', '2026-06-04')).toEqual(['C']);
    expect(summary(await json(gsm, ['health', '--to', '2026-06-02']))).toEqual([
      'redrawn-page B 2026-06-02 2026-06-02',
    ]);
    expect(await cli(gsm, ['clean', 'repair', 'markup'])).toMatchObject({ code: 2 });
  });

  it('has a notice wherever the figures in view are moved, and only there', async () => {
    const gsm = library();
    async function notice(afk, game, span = null) {
      const parts = gsm.library({ afk });
      const history = await parts.histories.fresh();
      const paced = parts.histories.timeline('pace').summarize(parts.rollup.days());
      return noticeFor(await checkHealth(parts, history), { history, rule: afk, paced }, { span, game })?.text;
    }
    expect(await notice('gsm', 'B')).toMatch(/^Characters 2\.\d times too high: Page redrawn at each click$/);
    expect(await notice('gsm', null)).toMatch(/^Characters \d\d% too high: Page redrawn.*, and more$/);
    expect(await notice('gsm', 'C')).toMatch(/^Speed .* too high: Text box in pieces$/);
    expect(await notice('pace', 'C')).toBeUndefined();
    expect(await notice('gsm', 'A')).toBeUndefined();
    expect(await notice('gsm', null, { from: day('2026-06-01'), to: day('2026-06-01') })).toBeUndefined();
    record(gsm, 'Slow', soundLines(seeded(4), { count: 150, speed: 1500, start: at('2026-06-06 10:00') }));
    expect(await notice('heuristic', 'Slow')).toMatch(/^Speed is \d+% higher by heuristic than by pace$/);
  });
});

it('leaves the cards, media and translations of every piece with the line that stays', async () => {
  const gsm = record(new FakeGsm(), 'A', through('single-characters', sound(1, '2026-06-01 20:00', 20)));
  gsm.run(`UPDATE game_lines SET note_ids = '["7"]', screenshot_in_anki = '7.avif' WHERE id = 'line-2'`);
  gsm.run(`UPDATE game_lines SET note_ids = '["8"]', audio_path = '8.opus', translation = 'Rain.' WHERE id = 'line-4'`);
  await json(gsm, ['clean', 'repair', '--yes']);
  expect(gsm.texts()).toHaveLength(20);
  expect(gsm.sqlite.prepare("SELECT * FROM game_lines WHERE id = 'line-1'").get()).toMatchObject({
    note_ids: '["7","8"]',
    screenshot_in_anki: '7.avif',
    audio_path: '8.opus',
    translation: 'Rain.',
  });
});

it('keeps both cards and translations where two pieces have a picture each, and says which picture stays', async () => {
  const gsm = record(new FakeGsm(), 'A', through('single-characters', sound(1, '2026-06-01 20:00', 20)));
  gsm.run(`UPDATE game_lines SET note_ids = json_array(id), screenshot_in_anki = id || '.avif', translation = id
    WHERE id IN ('line-2', 'line-3')`);
  const { notes } = await json(gsm, ['clean', 'repair', '--yes']);
  expect(notes.join()).toContain('1 joined line will keep the first of each');
  expect(gsm.sqlite.prepare("SELECT * FROM game_lines WHERE id = 'line-1'").get()).toMatchObject({
    note_ids: '["line-2","line-3"]',
    screenshot_in_anki: 'line-2.avif',
    translation: 'line-2\nline-3',
  });
});

it("loses no card in GSM's first schema, which knows a card only by its media", async () => {
  const gsm = record(
    new FakeGsm({ schema: 'first' }),
    'A',
    through('single-characters', sound(1, '2026-06-01 20:00', 20)),
  );
  gsm.run("UPDATE game_lines SET audio_in_anki = id || '.opus' WHERE id IN ('line-2', 'line-3', 'line-90')");
  const { notes } = await json(gsm, ['clean', 'repair', '--yes']);
  expect(gsm.column("SELECT count(*) FROM game_lines WHERE audio_in_anki <> ''")).toEqual([3]);
  expect(notes.join()).toContain('two cards without ids');
});

it('tells two stretches of one fault apart', async () => {
  const gsm = record(new FakeGsm(), 'A', through('repeated-line', sound(1, '2026-06-01 10:00')));
  record(gsm, 'A', sound(2, '2026-06-02 10:00', 320));
  record(gsm, 'A', through('repeated-line', sound(3, '2026-06-03 10:00')));
  expect(summary(await json(gsm, ['health']))).toEqual([
    'repeated-line A 2026-06-01 2026-06-01',
    'repeated-line A 2026-06-03 2026-06-03',
  ]);
});

it('suggests commands that remove what needs judgement, and nothing else', async () => {
  const read = sound(1, '2026-06-01 20:00');
  const gsm = record(
    new FakeGsm(),
    'My Game!',
    read.map((line) => ({ ...line, text: `<b>${line.text}</b>` })),
  );
  gsm.read('2026-06-01 22:00', 60, { gap: 2, text: (tick) => `05月02日 09時${tick >> 4}分`, game_name: 'My Game!' });
  const { findings } = await json(gsm, ['health']);
  expect(findings.map(({ kind }) => kind).sort()).toEqual(['markup', 'ticker']);
  expect(await json(gsm, ['clean', 'repair'])).toMatchObject({ matched: 0 });
  for (const { fix } of findings) await json(gsm, [...argumentsOf(fix), '--yes']);
  expect(gsm.texts()).toEqual(texts(read));
});

it('moves lines with a wrong clock to where they were recorded, only when asked, and deletes none', async () => {
  const gsm = new FakeGsm().read('1980-01-01 09:00', 2).read('2026-06-01 20:00', 20);
  gsm.read('2090-01-01 09:00', 3, { gap: 7 }).read('2026-06-01 22:00', 20).read('1980-01-02 09:00', 2);
  const stored = gsm.dump();
  const { findings } = await json(gsm, ['health']);
  expect(findings.map(({ kind, lines }) => `${kind} ${lines}`)).toEqual(['wrong-clock 4', 'wrong-clock 3']);
  expect(await json(gsm, ['clean', 'repair'])).toMatchObject({ matched: 0 });

  expect(await json(gsm, [...argumentsOf(findings[0].fix), '--yes'])).toMatchObject({ changed: 7 });
  const times = gsm.column('SELECT timestamp FROM game_lines ORDER BY rowid');
  expect(times).toHaveLength(47);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(times[23] - times[22]).toBe(7);
  expect(times.at(-1) - times[0]).toBeLessThan(3 * 3600);
  expect((await json(gsm, ['health'])).findings).toEqual([]);
  await json(gsm, ['undo', '--yes']);
  expect(gsm.dump()).toEqual(stored);
});

it('says what it could not look at, and suggests a title for a game named after its program', async () => {
  const gsm = new FakeGsm().upgrade().game('g', 'game.exe').read('2026-06-01 20:00', 5, { game_id: 'g' }).archive('g');
  expect((await cli(gsm, ['health'])).stdout).toMatch(
    /^No faults.*\n.*5 archived lines.*\n.*clean rename game\.exe TITLE\n$/,
  );
});

it('looks again only at what changed, and repairs a page that runs from one period into the next', async () => {
  const gsm = new FakeGsm();
  for (const date of ['01', '03', '05'])
    record(
      gsm,
      'A',
      sound(Number(date), `2026-06-${date} 00:00`, 4200).map((line, position) => ({
        ...line,
        time: at(`2026-06-${date} 00:00`) + position * 11,
      })),
    );
  const read = sound(7, '2026-06-03 23:55');
  record(gsm, 'B', through('rolling-subtitles', read));
  async function check() {
    const parts = gsm.library();
    return checkHealth(parts, await parts.histories.fresh());
  }
  expect((await check()).examined).toBe(2);
  expect((await check()).examined).toBe(0);
  gsm.run("UPDATE game_lines SET line_text = '変わった。' WHERE id = 'line-5'");
  expect((await check()).examined).toBe(1);
  await json(gsm, ['clean', 'repair', '--yes']);
  expect(gsm.column("SELECT line_text FROM game_lines WHERE game_name = 'B'")).toEqual(texts(read));
});

it('finds a fault among lines with a NUL, invalid bytes, no text or no time, and leaves those as they are', async () => {
  const read = sound(1, '2026-06-01 20:00');
  const gsm = record(new FakeGsm(), 'A', through('repeated-line', read));
  gsm.line('2026-06-01 22:00', 'あ\0い').line('2026-06-01 22:01', null).line(null, '時刻のない行。時刻のない行。');
  gsm.run("UPDATE game_lines SET line_text = CAST(x'e38182ffe38182ff' AS TEXT) WHERE id = 'line-30'");
  const odd = () => gsm.dump().game_lines.filter((_, row) => row === 29 || row >= 60);
  const before = odd();
  await json(gsm, ['clean', 'repair', '--yes']);
  expect(odd()).toEqual(before);
  expect(gsm.texts().slice(1, 30)).toEqual(texts(read.slice(0, 29)));
});
