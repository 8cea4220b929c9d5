import { toAscii } from '../ascii';
import type { Line } from '../line';
import type { Theme } from '../theme';

/** One string for a row: an Ink node for each of a grid's thousand cells would take a second to lay out. */
export function styled(row: Line, theme: Theme): string {
  let [output, current] = ['', ''];
  for (const { text, role, inverse } of row) {
    const style = (role ? theme.sgr(role) : '') + (inverse ? '\x1b[7m' : '');
    if (style !== current && text !== '') output += `${current && '\x1b[0m'}${(current = style)}`;
    output += theme.ascii ? toAscii(text) : text;
  }
  return current ? `${output}\x1b[0m` : output.trimEnd();
}
