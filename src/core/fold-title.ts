const WAVE_DASHES = /[〜〰∼⁓]/g;
const DASHES = /[‐-―−]/g;
/** Spaces, and invisible characters such as a zero-width space or a byte order mark. */
const PADDING = /[\s\p{Cf}]/gu;

/**
 * A title as it is compared, never as it is shown: the same in any width, letter case or spacing, and with any of
 * the wave dashes, hyphens and quotes that keyboards and encodings put in each other's place.
 */
export function foldTitle(title: string): string {
  return title
    .normalize('NFKC')
    .toLowerCase()
    .replace(PADDING, '')
    .replace(WAVE_DASHES, '~')
    .replace(DASHES, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');
}
