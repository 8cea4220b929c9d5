import type { Resvg } from '@resvg/resvg-js';
import { UserError } from '../core/errors';

/** Sharp on a phone, and still after a chat program has scaled it. */
const ZOOM = 2;
/** A Japanese character, and one that no font has. Without a Japanese font, both are drawn as the same box. */
const FONT_TEST = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20" font-family="monospace"><text y="15">あ</text><text y="15">\u{10fffd}</text></svg>`;

export const NO_JAPANESE_FONT = 'This machine has no Japanese font; install one, such as Noto Sans CJK.';

export interface Png {
  bytes: Uint8Array;
  hasJapaneseFont: boolean;
}

async function loadResvg(): Promise<typeof Resvg> {
  try {
    return (await import('@resvg/resvg-js')).Resvg;
  } catch {
    throw new UserError(
      `A PNG needs @resvg/resvg-js for ${process.platform} ${process.arch}, which did not load; reinstall with optional dependencies, or save an SVG with \`screenshot\`.`,
    );
  }
}

/** Draws an SVG with this machine's fonts. It blocks for a second or so. */
export async function toPng(svg: string): Promise<Png> {
  const Drawing = await loadResvg();
  const outlines = new Set(new Drawing(FONT_TEST, { logLevel: 'off' }).toString().match(/ d="[^"]+"/g));
  if (outlines.size === 0)
    throw new UserError(
      'This machine has no fonts to draw a PNG with; install some, or save an SVG with `screenshot`.',
    );
  const drawing = new Drawing(svg, { fitTo: { mode: 'zoom', value: ZOOM }, logLevel: 'off' });
  return { bytes: drawing.render().asPng(), hasJapaneseFont: outlines.size > 1 };
}
