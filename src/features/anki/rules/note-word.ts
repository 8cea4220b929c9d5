import { decodeHTML } from 'entities/decode';
import type { NoteWord } from './notes';
import { toHiragana } from '../../../core/script';

const KANA = /^[\p{Script=Hiragana}\p{Script=Katakana}ー]+$/u;
const LEADING_KANA = /^[\p{Script=Hiragana}\p{Script=Katakana}ー]*/u;
const KANJI = /\p{Unified_Ideograph}/u;
/** Anki's notation: a reading in brackets covers the text back to the last space. The look-behind keeps it linear. */
const FURIGANA = / ?(?<![^ [\]\n])([^ [\]\n]*)\[([^\]]*)\]/g;
const ASIDE = /[(【〔]([^)】〕]*)[)】〕]/g;
/** What dictionaries put in brackets to show how a word is used, rather than how it is read. */
const USAGE_NOTE = /^(な|に|の|と|だ|を|する|たる)$/;
const JAPANESE = /[\p{Unified_Ideograph}\p{Script=Hiragana}\p{Script=Katakana}]/u;
/** Anki's editor writes the first of these, and a cloze marks its word as plainly. */
const BOLD =
  /<(b|strong)\b[^>]*>(?<tag>.*?)<\/\1>|<span\b[^>]*font-weight:\s*(?:bold|[6-9]00)[^>]*>(?<style>.*?)<\/span>|\{\{c\d+::(?<cloze>.*?)(?:::.*?)?\}\}/gis;
/** Anything longer is a sentence. */
const LONGEST_WORD = 16;
/** Most word fields hold no more, and need no parsing. */
const BARE_WORD = new RegExp(`^[ぁ-ゖァ-ヺ一-鿿][ぁ-ゖァ-ヺ一-鿿ー々]{0,${LONGEST_WORD - 1}}$`);
/** まさか! is a word, and 何をしてるの? is not. */
const LONGEST_EXCLAMATION = 5;
/** So little text around the bold part belongs to the word, as in <b>食</b>べる. */
const LONGEST_AFFIX = 2;

/** What a field holds: a word, a sentence with its word in bold, or a sentence alone, which has no spellings. */
export interface FieldWord extends NoteWord {
  kind: 'word' | 'bold' | 'sentence';
}

/** Leaves text alone, with ruby turned into brackets and line breaks kept. */
function withoutMarkup(html: string): string {
  if (BARE_WORD.test(html)) return html;
  const text = html
    .replace(/<(rp|style|script)\b[^>]*>.*?<\/\1>|<!--.*?-->|\[sound:[^\]]*\]/gis, '')
    .replace(/<rt\b[^>]*>(.*?)(?:<\/rt>|(?=<\/ruby>))/gis, '[$1]')
    .replace(/<ruby\b[^>]*>/gi, ' ')
    .replace(/<\/?(br|div|p|li)\b[^>]*>/gi, '\n')
    .replace(/<(?:"[^"]*"|[^>"])*>/g, '')
    .replace(/\{\{c\d+::(.*?)(?:::.*?)?\}\}/gs, '$1');
  return decodeHTML(text)
    .normalize('NFKC')
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '');
}

/** In お茶[ちゃ] the reading leaves out the kana before the kanji; in お茶[おちゃ] it does not. */
function readAloud(base: string, annotation: string): string {
  // Some add-ons put the pitch accent after the reading.
  const reading = annotation.split(/[;,]/)[0]!.trim();
  if (!reading) return base;
  const lead = LEADING_KANA.exec(base)![0];
  return lead === base || toHiragana(reading).startsWith(toHiragana(lead)) ? reading : lead + reading;
}

/** A field may list several spellings. Between katakana alone, a middle dot is part of one word. */
function alternatives(text: string): string[] {
  return text
    .split(/[\n,、;/|]/)
    .flatMap((part) => (/[\p{Unified_Ideograph}\p{Script=Hiragana}]/u.test(part) ? part.split('・') : part))
    .map((part) => part.replace(/[\p{Cc}\s~〜「」『』。!?]/gu, ''))
    .filter(Boolean);
}

/** Null for a sentence. */
function wholeWord(text: string): NoteWord | null {
  if (BARE_WORD.test(text)) return { spellings: [text], readings: KANA.test(text) ? [toHiragana(text)] : [] };
  const written = text.replace(FURIGANA, '$1');
  const outsideBrackets = written.replace(ASIDE, '').trim();
  if (outsideBrackets.includes('。')) return null;
  if (/[!?]/.test(outsideBrackets) && outsideBrackets.length > LONGEST_EXCLAMATION) return null;
  const spoken = text.replace(FURIGANA, (_, base: string, annotation: string) => readAloud(base, annotation));
  const asides = [...written.matchAll(ASIDE)].flatMap(([, aside]) => alternatives(aside!));
  const spellings = [...alternatives(outsideBrackets), ...asides.filter((aside) => KANJI.test(aside))].filter(
    (spelling) => JAPANESE.test(spelling) && spelling.length <= LONGEST_WORD,
  );
  if (spellings.length === 0) return null;
  const readings = [...alternatives(spoken.replace(ASIDE, '')), ...asides.filter((aside) => !USAGE_NOTE.test(aside))];
  return { spellings, readings: readings.filter((reading) => KANA.test(reading)).map(toHiragana) };
}

function boldWords(html: string): NoteWord[] {
  return [...html.replace(/<\/b><b>/gi, '').matchAll(BOLD)].flatMap(
    ({ groups }) => wholeWord(withoutMarkup(groups!.tag ?? groups!.style ?? groups!.cloze!)) ?? [],
  );
}

/** The word in one field, without markup, file names or cloze hints, and with its furigana apart. Null without Japanese. */
export function wordInField(html: string): FieldWord | null {
  const text = withoutMarkup(html);
  if (!JAPANESE.test(text)) return null;
  const whole = wholeWord(text);
  const bold = /[<{]/.test(html) ? boldWords(html) : [];
  const spellings = bold.flatMap((word) => word.spellings);
  const around = whole ? whole.spellings[0]!.length - spellings.join('').length : Infinity;
  if (bold.length > 0 && around > LONGEST_AFFIX)
    return { kind: 'bold', spellings, readings: bold.flatMap((word) => word.readings) };
  return whole ? { kind: 'word', ...whole } : { kind: 'sentence', spellings: [], readings: [] };
}
