const NOT_LETTERS = /[^\p{L}\p{N}]/gu;
const SENTENCE_END = /[。．！？!?.」』）)】”"…‥―♪～〜]\s*$/;
/** … and ― come in pairs, so an odd number of them ends in the middle of a pause. */
const HALF_A_PAUSE = /(?<![…―])(?:……|――)*[…―]$/;
const SENTENCE_TAIL = /^[。．！？!?.」』）)”、]/;
const SECONDS_A_LETTER = 0.25;

export const lettersOf = (text: string): string => text.replace(NOT_LETTERS, '');

export const letterCount = (text: string): number => lettersOf(text).length;

/** How long a line must stay for a quick reader to have read it. Even `……` takes a glance. */
export const secondsToRead = (text: string): number => Math.max(1, letterCount(text)) * SECONDS_A_LETTER;

export const endsSentence = (text: string): boolean => SENTENCE_END.test(text.slice(-4));

/** Whether a text box could end between the two. */
export const isSentenceBreak = (before: string, after: string): boolean =>
  endsSentence(before) && !SENTENCE_TAIL.test(after) && !(before.at(-1) === after[0] && HALF_A_PAUSE.test(before));

/** Text without the line break or space that set it apart from the text before. An indent is part of the text. */
export const withoutSeparator = (text: string): string => text.replace(/^[\r\n ]+/, '');

/** A pattern that matches this text and nothing else, on one line. */
export const literally = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/[\n\r\t]/g, '\\s');
