import { describe, expect, it } from 'vitest';
import { Theme } from '../../../src/components/theme';
import { KANJI_BANDS } from '../../../src/core/kanji';
import { colourDepth } from '../../../src/text/terminal-features';

/** The weights of red, green and blue in luminance. Deuteranopia's follow from Machado, Oliveira and Fernandes (2009). */
const SIGHTS = { usual: [0.2126, 0.7152, 0.0722], deuteranopic: [0.2776, 0.6671, 0.0553] };

function channelsOf(colour) {
  if (typeof colour === 'string') return [...Buffer.from(colour.slice(1), 'hex')];
  const index = colour - 16;
  return [36, 6, 1].map((place) => [0, 95, 135, 175, 215, 255][Math.floor(index / place) % 6]);
}

/** CIE L*, from 0 to 100. */
function lightness(colour, weights) {
  const linear = channelsOf(colour).map((value) =>
    value < 11 ? value / 3295 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 116 * Math.cbrt(linear.reduce((sum, value, at) => sum + value * weights[at], 0)) - 16;
}

describe.each(['true', '256'])('with colour depth %s', (depth) => {
  it.each(['dark', 'light'])('each level stands out more than the last from a %s background', (background) => {
    const theme = new Theme(depth, background, false);
    const ramps = [['heat1', 'heat2', 'heat3', 'heat4'], KANJI_BANDS.map((count) => theme.kanjiTone(count))];
    for (const weights of Object.values(SIGHTS)) {
      for (const ramp of ramps) {
        const levels = ramp.map(
          (tone) => lightness(theme.styleOf(tone).color, weights) * (background === 'dark' ? 1 : -1),
        );
        const steps = levels.slice(1).map((level, at) => level - levels[at]);
        expect.soft(Math.min(...steps), String(levels.map(Math.round))).toBeGreaterThan(6);
      }
    }
  });
});

it.each([
  [{ TERM: 'screen.xterm-256color', COLORTERM: 'truecolor' }, '256'],
  [{ TERM: 'xterm-256color', STY: '1.pts', FORCE_COLOR: '3' }, '256'],
  [{ TERM: 'screen-256color', TMUX: '/tmp/tmux', COLORTERM: 'truecolor' }, 'true'],
  [{ TERM: 'screen' }, '16'],
])('takes %j as colour depth %s', (env, depth) => expect(colourDepth(env, 'linux')).toBe(depth));
