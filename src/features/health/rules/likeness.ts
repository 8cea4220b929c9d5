import { lettersOf } from '../../../core/capture/prose';

/** The scripts in which one character can be a word, or tell two names apart. */
const WORD_SCRIPTS = [/^\p{Script=Han}+$/u, /^[\p{Script=Katakana}ー]+$/u];
const ALIKE = { share: 2 / 3, shortest: 5 };

/** Where two texts first differ, and what each has between their common start and their common end. */
export function differenceOf(text: string, other: string): { at: number; parts: [string, string] } {
  const shorter = Math.min(text.length, other.length);
  let at = 0;
  let end = 0;
  while (at < shorter && text[at] === other[at]) at++;
  while (at + end < shorter && text.at(-1 - end) === other.at(-1 - end)) end++;
  return { at, parts: [text.slice(at, text.length - end), other.slice(at, other.length - end)] };
}

/** Whether two texts are one wording with something else filled in. */
export function areAlike(text: string, other: string): boolean {
  const longer = Math.max(text.length, other.length);
  const differing = Math.max(...differenceOf(text, other).parts.map((part) => part.length));
  return longer >= ALIKE.shortest && longer - differing >= longer * ALIKE.share;
}

/**
 * Whether the difference could be meant: a word for another, as `炎` for `氷`. It may still be a misreading, as `末` for
 * `未` is. A changed mark, a single hiragana or a character of another script, as `カ` for `力`, is only a slip.
 */
export function differsInWord(text: string, other: string): boolean {
  const parts = differenceOf(text, other).parts.map(lettersOf);
  return parts.some((part) => part.length > 1) || WORD_SCRIPTS.some((script) => script.test(parts.join('')));
}
