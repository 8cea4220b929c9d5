import { cellWidth } from '../../text/cells';

/** Stands in for the string-width package in the bundle; scripts/bundle-options.ts says why. */
export default function stringWidth(text: string): number {
  // eslint-disable-next-line no-control-regex
  return cellWidth(text.length > 2 ? text.replace(/\x1b\[[\d;]*m/g, '') : text);
}
