import { letterCount } from '../../../../core/capture/prose';
import { CLICK_SECONDS, gapAfter } from '../../../../core/capture/runs';
import type { Fault } from '../fault';
import { trimCarriedOver } from '../carried-over';

const TELLING_LETTERS = { sentence: 2, any: 5 };
/** A line that grows in mid-sentence sooner than this may still be being typed out. */
const TYPING_SECONDS = 1.5;
const CLOSED = /[。！？!?」』）]\s*$/;

/** `雨だ。` and then `雨だ。傘がない。` were `雨だ。` and `傘がない。` */
export const redrawnPage: Fault = {
  title: 'Page redrawn at each click',
  explanation: 'Each line holds the whole page so far, so its earlier sentences are counted again and again.',
  correct: (lines) =>
    trimCarriedOver(lines, (earlier, text, line) => {
      if (text.length <= earlier.length || earlier === '' || !text.startsWith(earlier)) return null;
      const closed = CLOSED.test(earlier) || text[earlier.length] === '\n';
      const couldBeChance =
        letterCount(earlier) < (earlier.endsWith('。') ? TELLING_LETTERS.sentence : TELLING_LETTERS.any);
      // `え` starts `えっと` by chance, unless the page goes on growing.
      if (couldBeChance && !closed && !lines[line + 1]?.text.startsWith(text)) return null;
      const wasRead = gapAfter(lines, line - 1) >= (closed ? CLICK_SECONDS : TYPING_SECONDS);
      return { length: earlier.length, telling: wasRead && !couldBeChance };
    }),
};
