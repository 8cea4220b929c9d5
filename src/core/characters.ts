import { compilePattern } from './pattern';

/** The two of GSM's settings that change what counts as a character. */
export interface CountingRules {
  extraPunctuation: string;
  collapseRepeats: boolean;
}

const UNCOUNTED = /[\p{P}\p{S}\p{Z}]/gu;
const KANJI = /\p{Unified_Ideograph}/u;
/** The whitespace that Python trims and that is not already a separator. */
// eslint-disable-next-line no-control-regex
const TRIMMED = /[\t-\r\x1c-\x1f\x85]/;
/** The unit is bounded because the search is quadratic, and one giant paste would stall a rollup for minutes. */
const REPEATS = /([^\n]{1,250}?)\1{2,}/gu;

export const isKanji = (character: string): boolean => KANJI.test(character);

/** Second code points for kanji, such as U+FA19 for 神. */
const COMPATIBILITY_IDEOGRAPHS = /[\uf900-\ufaff\u{2f800}-\u{2fa1f}]/gu;

export const withUsualKanji = (text: string): string =>
  text.replace(COMPATIBILITY_IDEOGRAPHS, (ideograph) => ideograph.normalize());

export const isUncounted = (character: string): boolean => character.search(UNCOUNTED) === 0;

export const isTrimmed = (character: string): boolean => TRIMMED.test(character);

/** GSM's extra pattern joined with the standard categories, or null if it cannot be compiled. */
export function compileUncounted(extraPunctuation: string): RegExp | null {
  if (!extraPunctuation) return UNCOUNTED;
  try {
    const extra = compilePattern(extraPunctuation, 'g');
    return new RegExp(`(?:${extra.source})|${UNCOUNTED.source}`, extra.flags);
  } catch {
    return null;
  }
}

function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isTrimmed(text[start]!)) start++;
  while (end > start && isTrimmed(text[end - 1]!)) end--;
  return text.slice(start, end);
}

/** Returns a function that leaves only the characters GSM counts. */
export function textCleaner(rules: CountingRules): (text: string) => string {
  const uncounted = compileUncounted(rules.extraPunctuation) ?? UNCOUNTED;
  return (text) => {
    const cleaned = trim(text.replace(uncounted, ''));
    return rules.collapseRepeats ? cleaned.replace(REPEATS, '$1$1$1') : cleaned;
  };
}

export function codePointCount(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count--;
  return count;
}

const OPTION = /^\s*(?:[・●○◆◇■□▶▷►▸→⇒＞>*＊\-①-⑳]|[(（]?[\d０-９A-Da-dＡ-Ｄ][.．:：)）、]|[[［【].+[\]］】]\s*$)/u;
const LONGEST_OPTION = 40;

/** Whether a line is a menu: several short, marked options on rows of their own. */
export function offersChoices(text: string): boolean {
  return text.split('\n').filter((row) => row.trim().length <= LONGEST_OPTION && OPTION.test(row)).length >= 2;
}
