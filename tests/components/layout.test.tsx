import { eastAsianWidthType } from 'get-east-asian-width';
import { Box } from 'ink';
import { useState } from 'react';
import { describe, expect, it } from 'vitest';
import { useSize } from '../../src/components/hooks/contexts';
import { useKeys } from '../../src/components/hooks/use-keys';
import { Theme } from '../../src/components/theme';
import { Pane } from '../../src/components/widgets/Layout';
import { Text } from '../../src/components/widgets/Text';
import { KANJI_BANDS } from '../../src/core/kanji';
import { cellWidth, truncate } from '../../src/text/cells';
import { colourDepth } from '../../src/text/terminal-features';
import { openDashboard, openScreen } from '../support/dashboard';
import { FakeGsm } from '../support/fake-gsm';

const TITLES = ['月影探偵団 ～消えた首飾り～ とても長い副題がついている完全版', 'ﾊﾝｶｸ☆\x1b[31mred\n😀', 'Plain'];

/** Everything that has broken a layout somewhere. */
function awkward() {
  const gsm = new FakeGsm().line(0, '昔').line(9_999_999_999, '未来').line(null, '猫');
  TITLES.forEach((title, game) => {
    gsm.game(`g${game}`, title, { character_count: '99999999', difficulty: String(game) });
    gsm.read(`2026-06-${18 + game} 08:00`, 200, {
      game_id: `g${game}`,
      text: (line) =>
        String.fromCodePoint(...Array.from({ length: 10 }, (_, index) => 0x4e00 + game * 2000 + line * 10 + index)),
    });
  });
  gsm.line('2026-06-20 11:00', `${'あ'.repeat(185_000)}猫`, { game_id: 'g0' }).read('2026-06-20 11:01', 2, {
    text: '猫\x1b]0;title\x07\x1b[2J\tか\u3099葛\u{e0100}\u202e',
    game_id: 'g1',
    translation: '\x1b[5m',
  });
  return gsm.goals(
    Array(6).fill({ name: TITLES[0], metricType: 'characters', targetValue: 1e9, endDate: '2026-12-31' }),
  );
}

/** Every tab and overlay, each reached from the overview. */
const TOURS = [
  'v v v d A',
  '2 v enter enter G',
  '3 v G x x c c f',
  '4 s enter M enter',
  '/ 猫 enter down enter',
  '6 enter escape down enter 5 enter',
  '7 G',
  'a e enter',
  'p',
  'r',
  '? G',
  'u',
  '9',
  's',
  'b',
];

describe.each([
  [40, 12],
  [60, 16],
  [80, 24],
  [200, 60],
])('at %ix%i', (width, height) => {
  it.each([false, true])('every screen fits, with a footer and no stray escape code (ascii: %s)', async (ascii) => {
    const screen = await openDashboard(awkward(), { width, height, theme: new Theme('256', 'dark', ascii) });
    for (const tour of TOURS) {
      for (const key of tour.split(' ')) {
        const rows = (await screen.press(key)).split('\n');
        const where = `after ${key} of "${tour}"`;
        expect(rows.length, where).toBe(height - 1);
        expect(Math.max(...rows.map(cellWidth)), where).toBeLessThan(width);
        expect(rows.at(-1), where).toMatch(/q quit$|Esc cancel/);
        expect(screen.raw.replace(/\x1b\[[\d;]*m|\n/g, ''), where).not.toMatch(/\p{Cc}|NaN|Infinity|undefined/u);
        if (ascii)
          expect(
            [...rows.join('')].filter((each) => eastAsianWidthType(each.codePointAt(0)) === 'ambiguous'),
            where,
          ).toEqual([]);
      }
      await screen.press('escape', 'escape', 'escape', '1');
    }
  });
});

it('lines up the columns of Japanese and Latin titles', async () => {
  const rows = (await (await openDashboard(awkward())).act('Games')).split('\n');
  const heading = rows.findIndex((row) => /Game +Chars/.test(row));
  const firstColumnEnds = rows
    .slice(heading, heading + 4)
    .map((row) => cellWidth(/^.*? (Chars|\d+,\d{3})/.exec(row)[0]));
  expect(new Set(firstColumnEnds).size).toBe(1);
});

it('tells a pane its new size when only its neighbour has changed', async () => {
  const KEYS = { layer: 'view', bindings: { grow: { keys: ['x'] } } };
  function Neighbour() {
    const [height, setHeight] = useState(1);
    useKeys(KEYS, { grow: () => setHeight(3) });
    return <Box height={height} />;
  }
  const Height = () => <Text>{useSize().height}</Text>;
  const screen = openScreen(
    <Box flexDirection="column" height={9}>
      <Neighbour />
      <Pane>
        <Height />
      </Pane>
    </Box>,
  );
  expect([screen.text.trim(), (await screen.press('x')).trim()]).toEqual(['8', '6']);
});

it('never cuts a wide character in half', () => {
  expect([20, 21].map((width) => cellWidth(truncate('あいうえおかきくけこさ', width)))).toEqual([19, 21]);
});

it('asks for more room when too small, and keeps its place', async () => {
  const screen = await openDashboard(awkward());
  await screen.press('4', 'down');
  const before = screen.text;
  expect(await screen.resize(39, 16)).toContain('needs 40x12');
  expect(await screen.resize(80, 24)).toBe(before);
});

describe.each(['true', '256', '16', 'none'])('with colour depth %s', (depth) => {
  it.each(['dark', 'light'])('heat levels and kanji bands all differ on a %s background', (background) => {
    const theme = new Theme(depth, background, false);
    const colourOf = (count) => theme.styleOf(theme.kanjiTone(count)).color;
    expect(
      new Set([1, 2, 3, 4].map((level) => theme.styleOf(`heat${level}`).color + theme.heatGlyph(level))).size,
    ).toBe(4);
    expect(new Set(KANJI_BANDS.map((count) => colourOf(count) + theme.kanjiGlyph(count))).size).toBe(5);
    expect(colourOf(499) === colourOf(500)).toBe(depth === 'none');
  });
});

it.each([
  [{ NO_COLOR: '1', COLORTERM: 'truecolor' }, 'linux', 'none'],
  [{ COLORTERM: 'truecolor' }, 'darwin', 'true'],
  [{ TERM: 'xterm-256color' }, 'linux', '256'],
  [{ TERM: 'xterm' }, 'linux', '16'],
  [{}, 'win32', 'true'],
  [{ SSH_CONNECTION: 'x' }, 'win32', '256'],
])('takes %j on %s as colour depth %s', (env, platform, depth) => expect(colourDepth(env, platform)).toBe(depth));
