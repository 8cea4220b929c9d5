import { describe, expect, it } from 'vitest';
import { replacementFor } from '../../../src/features/clean/patterns';
import { cli, json } from '../../support/cli';
import { clean, plan } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { seeded, soundLines, throughHook } from '../../support/faulty-hooks';

const START = 1_781_500_000;
const ECHOES = { kind: 'duplicates' };
const SUSPECTS = { kind: 'suspects', suspects: ['giant', 'skipped', 'prefixes'], giantLength: 1000 };
const SENTENCE = '雨はまだ止みそうにない。';

function gsmOf(lines) {
  const gsm = new FakeGsm();
  gsm.sqlite.transaction(() => lines.forEach(({ time, text, columns }) => gsm.line(START + time, text, columns)))();
  return gsm;
}

/** From `text@seconds` with spaces between. */
const gsmFrom = (written) =>
  gsmOf(written.split(' ').map((line) => ({ text: line.split('@')[0], time: Number(line.split('@')[1]) })));

const matched = async (gsm, cleanup) => (await plan(gsm, cleanup)).preview.matched;

describe('by default', () => {
  it.each([
    [`${SENTENCE}@0 ${SENTENCE}@2.5 ${SENTENCE}@5 ${SENTENCE}@8`, 2],
    ['「まだ帰りたくない……」@0 「まだ帰りたくない……」@5 「まだ帰りたくない……」@11', 0],
    [`${SENTENCE}@0 葵@0.1 ${SENTENCE}@0.2`, 1],
    [`${SENTENCE}@0 「うん」@4 ${SENTENCE}@8`, 0],
    [[0, 5, 10, 15, 20, 25].map((time) => `${SENTENCE}@${time}`).join(' '), 5],
    ['「うん」@0 「うん」@0.05', 1],
    ['「……」@0 「……」@0.5 「うん」@1 「うん」@2', 0],
    ['いろ@0 いろ@0.2 ある。@0.4', 0],
    ['こ@0 こ@0.1', 0],
  ])('duplicates takes from %s %i', async (lines, count) => {
    expect(await matched(gsmFrom(lines), ECHOES)).toBe(count);
  });

  it.each([
    ['雨は@0 雨はまだ@0.1 雨はまだ降る。@0.2', 2],
    ['雨はまだ止み@0 雨はまだ止みそうにない。@2', 0],
    ['おはよう@9 おはようございます@11', 0],
    ['……@0 ……遅いな。@0.6', 0],
    ['え@0 えっと、違うよ@1', 0],
    ['雨だ。@0 雨だ。傘がない。@3', 0],
    ['あ@0 あの@0.2 ね。@0.4', 0],
  ])('suspects takes from %s %i', async (lines, count) => {
    expect(await matched(gsmFrom(lines), SUSPECTS)).toBe(count);
  });

  it.each(['split-box', 'single-characters', null])('sound reading through the hook %s loses nothing', async (hook) => {
    const random = seeded(3);
    let sentences = 0;
    const lines = soundLines(random, {
      count: hook ? 150 : 1000,
      sentence: () => `ここで${++sentences}回目の雨が、いろいろな窓を打った。`,
    });
    const gsm = gsmOf(hook ? throughHook(random, hook, lines) : lines);
    expect([await matched(gsm, ECHOES), await matched(gsm, SUSPECTS)]).toEqual([0, 0]);
  });

  it.each([
    ['duplicates takes late copies', ECHOES, 2, (text) => [text, text], 6],
    ['suspects takes slow starts', SUSPECTS, 2, (text) => [text.slice(0, 11), text], 3],
    ['suspects takes unread starts', SUSPECTS, 30, (text) => [text.slice(0, 11), text], 1],
  ])('%s only in the game whose hook has the habit', async (_, cleanup, every, capture, delay) => {
    const game = (game_name, start, isFaulty) =>
      Array.from({ length: 180 }, (_, box) => `${box}回目の雨が、古い窓を静かに打った。`).flatMap((text, box) =>
        (isFaulty(box) ? capture(text) : [text]).map((text, copy) => ({
          text,
          time: start + box * 20 + copy * delay,
          columns: { game_name },
        })),
      );
    const gsm = gsmOf([...game('A', 0, (box) => box % every === 0), ...game('B', 3600, (box) => box === 1)]);
    expect(await clean(gsm, cleanup)).toBe(180 / every);
    expect(gsm.column("SELECT count(*) FROM game_lines WHERE game_name = 'B'")).toEqual([181]);
  });

  it('suspects takes each line once from a history too long to judge at a time', async () => {
    const boxes = Array.from({ length: 7000 }, (_, box) => `${box}回目の雨が、古い窓を静かに打った。`);
    const typed = (text, box) => [text.slice(0, 11), text].map((text, step) => ({ text, time: box * 9 + step / 5 }));
    expect(await matched(gsmOf(boxes.flatMap(typed)), SUSPECTS)).toBe(7000);
  });

  it('a line that completes a prefix stays, even in a skipped passage', async () => {
    const texts = Array.from({ length: 30 }, (_, index) => `${index}番目の文だ。`);
    texts.splice(10, 0, '10番目の');
    const gsm = gsmOf(texts.map((text, index) => ({ text, time: index * 0.1 })));
    await clean(gsm, { ...SUSPECTS, wide: true });
    expect(gsm.texts()).toEqual(['10番目の文だ。', '29番目の文だ。']);
  });

  it('a line with a translation is spared', async () => {
    const columns = { translation: 'Rain.' };
    const gsm = gsmOf([
      { text: '雨は', time: 0, columns },
      { text: SENTENCE, time: 0.1 },
      { text: SENTENCE, time: 1, columns },
    ]);
    expect([await matched(gsm, ECHOES), await matched(gsm, SUSPECTS)]).toEqual([0, 0]);
  });
});

it('has the old reach with --wide or a window', async () => {
  const gsm = gsmFrom('「うん」@0 ……@5 ……遅いな。@6 「うん」@100');
  const counts = [];
  for (const args of ['duplicates', 'duplicates --wide', 'duplicates --window 5', 'suspects', 'suspects --wide'])
    counts.push((await json(gsm, ['clean', ...args.split(' ')])).matched);
  expect(counts).toEqual([0, 1, 1, 0, 1]);
});

it('says first when a preview takes over a fifth of a game', async () => {
  const gsm = new FakeGsm().read(START, 10, { text: (index) => `台詞${index}` });
  expect((await cli(gsm, ['clean', 'regex', '[0-2]'])).stdout).toMatch(
    /^This takes over a fifth of A: 30% of its lines\./,
  );
  expect((await json(gsm, ['clean', 'strip', '台詞'])).warnings).toEqual([
    expect.stringContaining('67% of its characters'),
  ]);
  expect((await json(gsm, ['clean', 'regex', '[01]'])).warnings).toEqual([]);
});

it('previews thousands of duplicates in full, with the figures that applying gives', async () => {
  const gsm = new FakeGsm().read(START, 3300, { text: (index) => `台詞${index % 700}` });
  const command = ['clean', 'duplicates', '--window', 'all'];
  const counted = await json(gsm, command);
  expect((await cli(gsm, [...command, '--csv', '--limit', '2500'])).stdout.trim().split('\n')).toHaveLength(2501);
  const applied = await json(gsm, [...command, '--limit', '9999', '--yes']);
  expect([counted.matched, counted.effect]).toEqual([2600, applied.effect]);
  expect([applied.changed, new Set(applied.lines.map(({ id }) => id)).size]).toEqual([2600, 2600]);
});

describe('replace', () => {
  it.each([
    ['$2$1', '[ba]'],
    ['\\2\\1', '[ba]'],
    ['\\g<second>${1}0$<second>', '[ba0b]'],
    ['$10', '[a0]'],
    ['$&\\0', '[abab]'],
    ["$$1 $' \\\\1\\n", "[$1 $' \\1\n]"],
  ])('reads %s', (written, result) => {
    const pattern = /(a)(?<second>b)/g;
    expect('[ab]'.replace(pattern, replacementFor(written, pattern))).toBe(result);
  });

  it('rewrites lines, and refuses a group that the pattern lacks', async () => {
    const gsm = gsmFrom('|躊躇[ちゅうちょ]した@0');
    expect(await cli(gsm, ['clean', 'replace', '躊', '$1'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no group $1'),
    });
    await json(gsm, ['clean', 'replace', '\\|(.+?)\\[.+?\\]', '\\1', '--yes']);
    expect(gsm.texts()).toEqual(['躊躇した']);
  });
});
