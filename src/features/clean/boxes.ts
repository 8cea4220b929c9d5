// What tells a whole text box from a piece of one, and a line that may go from one that is spared.
import { isFilled } from '../../data/gsm/line-fields';
import type { Line } from '../../data/gsm/lines';

/** No reader clicks through faster than this, so lines that come closer together were never read apart. */
export const UNREAD_SECONDS = 0.3;

export const endsSentence = (text: string): boolean => /[。．.！!？?…‥」』）)】”"♪〜～―]\s*$/.test(text);

export const letterCount = (text: string): number => text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;

/** The user has put work into it. */
export const isSpared = (line: Line): boolean => line.cards > 0 || isFilled(line.translation);
