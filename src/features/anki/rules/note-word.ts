import { decodeHTML } from 'entities/decode';
import type { NoteWord } from './notes';
import { toHiragana } from '../../../core/script';
import { objectOr, textOrNull } from '../../../core/json';

const KANA = /^[\p{Script=Hiragana}\p{Script=Katakana}ー]+$/u;
const LEADING_KANA = /^[\p{Script=Hiragana}\p{Script=Katakana}ー]*/u;
const KANJI = /\p{Unified_Ideograph}/u;
/** Anki's notation: a reading in brackets covers the text back to the last space. The look-behind keeps it linear. */
const FURIGANA = / ?(?<![^ [\]\n])([^ [\]\n]*)\[([^\]]*)\]/g;
const ASIDE = /[(【〔]([^)】〕]*)[)】〕]/g;
/** What dictionaries put in brackets to show how a word is used, rather than how it is read. */
const USAGE_NOTE = /^(な|に|の|と|だ|を|する|たる)$/;
/** The names that common note types give the word's reading, in lower case and without separators. */
const READING_FIELD =
  /^(word|expression|vocab|vocabulary|term|target|targetword|単語)?(reading|furigana|kana|読み|よみ)$/;

/** Leaves text alone, with ruby turned into brackets and line breaks kept. */
function withoutMarkup(html: string): string {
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

/** The word in one field, without markup, file names or cloze hints, and with its furigana apart. */
export function wordInField(html: string): NoteWord {
  const text = withoutMarkup(html);
  const written = text.replace(FURIGANA, '$1');
  const spoken = text.replace(FURIGANA, (_, base: string, annotation: string) => readAloud(base, annotation));
  const asides = [...written.matchAll(ASIDE)].flatMap(([, aside]) => alternatives(aside!));
  const spellings = [...alternatives(written.replace(ASIDE, '')), ...asides.filter((aside) => KANJI.test(aside))];
  const readings = [...alternatives(spoken.replace(ASIDE, '')), ...asides.filter((aside) => !USAGE_NOTE.test(aside))];
  return { spellings, readings: readings.filter((reading) => KANA.test(reading)).map(toHiragana) };
}

/** The word of a note, from AnkiConnect's `fields`. Anki matches field names whatever their case. */
export function wordOfNote(fields: unknown, wordFields: readonly string[]): NoteWord {
  const values = new Map<string, string>();
  for (const [name, field] of Object.entries(objectOr(fields))) {
    values.set(name.toLowerCase(), textOrNull(objectOr(field).value) ?? '');
  }
  const words = wordFields.map((name) => wordInField(values.get(name.toLowerCase()) ?? ''));
  const readingFields = [...values]
    .filter(([name]) => READING_FIELD.test(name.replace(/[\s_-]/g, '')))
    .map(([, value]) => wordInField(value));
  return {
    spellings: [...new Set(words.flatMap((word) => word.spellings))],
    readings: [...new Set([...words, ...readingFields].flatMap((word) => word.readings))],
  };
}
