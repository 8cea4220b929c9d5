import { trimCarriedOver } from '../carried-over';
import type { Fault } from '../fault';
import { letterCount } from '../prose';

const TELLING_LETTERS = 5;
const CLOSED = /[。！？!?」』）]\s*$/;

/** `雨だ。` and then `雨だ。傘がない。` were `雨だ。` and `傘がない。` */
export const redrawnPage: Fault = {
  title: 'Page redrawn at each click',
  explanation: 'Each line holds the whole page so far, so its earlier sentences are counted again and again.',
  mend: (lines) =>
    trimCarriedOver(lines, (earlier, text, line) => {
      if (text.length <= earlier.length || earlier === '' || !text.startsWith(earlier)) return null;
      const closed = CLOSED.test(earlier) || text[earlier.length] === '\n';
      const letters = letterCount(earlier);
      const telling = letters >= TELLING_LETTERS || (closed && letters >= 2 && earlier.endsWith('。'));
      // `え` starts `えっと` by chance, unless the page goes on growing.
      const isPage = telling || closed || lines[line + 1]?.text.startsWith(text);
      return isPage ? { length: earlier.length, telling } : null;
    }),
};
