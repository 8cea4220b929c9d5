import { habitsAmong, signsOf, type Threshold } from '../../../../core/capture/habit';
import type { Suspicion } from '../fault';

/** Each removes one form of markup and leaves the text. */
const FORMS = [
  String.raw`<r[tp]>[^<]*</r[tp]>|</?[a-z][a-z0-9-]*(?:[ =][^<>]*)?/?>`,
  String.raw`[|｜](?=[^|｜\[《]+[\[《][ぁ-ヶー]+[\]》])|(?<=[一-鿿々])[\[《][ぁ-ヶー]+[\]》]`,
  String.raw`\{\\[a-z][^{}]*\}`,
].map((pattern) => ({ pattern, regex: new RegExp(pattern, 'i') }));
const OPENING = /[<[《{]/;
/** Markup is looked for over many boxes, since only some words have a reading or a colour. */
const THRESHOLD: Threshold = { evidence: 5, boxes: 100 };

function signAt(text: string, line: number) {
  const forms = OPENING.test(text) ? FORMS.filter(({ regex }) => regex.test(text)) : null;
  return forms?.length ? { first: line, count: 1, evidence: text, forms } : null;
}

/** `<color=#c00>扉</color>`, `|躊躇[ちゅうちょ]`, `<ruby>躊躇<rt>ちゅうちょ</rt></ruby>` or a subtitle's `{\an8}` */
export const markup: Suspicion = {
  title: 'Markup and ruby',
  explanation: 'Tags or readings were captured with the text, and count as characters read.',
  cleanup: 'strip',
  find: (lines) =>
    habitsAmong(lines, signsOf(lines, signAt), THRESHOLD)
      .flat()
      .map(({ first, forms }) => ({ line: first, patterns: forms.map(({ pattern }) => pattern) })),
};
