import * as v from 'valibot';
import { isKana } from '../../core/script';
import type { Deck } from '../../data/store/links';
import type { DeckWord } from './rules/coverage';

const MEDIA_TYPES = 'Anime,Drama,Movie,Novel,Non-fiction,Video Game,Visual Novel,Web Novel,Manga,Audio,YouTube'.split(
  ',',
);
const GENRES = (
  'Action,Adventure,Comedy,Drama,Ecchi,Fantasy,Horror,Mecha,Music,Mystery,Psychological,Romance,Sci-Fi,' +
  'Slice of Life,Sports,Supernatural,Thriller,Adult Only'
).split(',');

const nameOf = (names: string[], number: number): string => names[number - 1] ?? `Unknown (${number})`;

/** A detail that is absent or odd, such as a "NaN" difficulty, costs only that detail. */
const lenient = <Schema extends v.GenericSchema>(schema: Schema) => v.fallback(v.nullable(schema), null);

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));

export const deckSchema = v.pipe(
  v.object({
    deckId: v.pipe(v.number(), v.safeInteger()),
    characterCount: v.nullish(amount),
    originalTitle: lenient(v.string()),
    romajiTitle: lenient(v.string()),
    englishTitle: lenient(v.string()),
    mediaType: lenient(v.number()),
    difficulty: lenient(amount),
    difficultyRaw: lenient(amount),
    genres: lenient(v.array(v.number())),
    releaseDate: lenient(v.pipe(v.string(), v.regex(/^[12]\d{3}-\d\d-\d\d/))),
  }),
  v.transform((deck): Deck => ({
    id: deck.deckId,
    title: deck.originalTitle ?? '',
    romaji: deck.romajiTitle || null,
    english: deck.englishTitle || null,
    type: deck.mediaType === null ? null : nameOf(MEDIA_TYPES, deck.mediaType),
    characters: deck.characterCount || null,
    difficulty: deck.difficulty ?? deck.difficultyRaw,
    genres: (deck.genres ?? []).map((genre) => nameOf(GENRES, genre)),
    releaseDate: deck.releaseDate?.slice(0, 10) ?? null,
  })),
);

/** Jiten spells out JMdict's tags, and passes on as they are those that it has no words for. */
const ALWAYS_GRAMMAR = /^(particle|prt|copula|cop)$/i;
const GRAMMAR = /^(auxiliary.*|aux(-.*)?|suffix|suf|prefix|pref|counter|ctr|numeric|num)$/i;
const NAME = /\b(sur)?name\b|^(proper noun|n-pr|given|person|place|char(acter)?|unclass)$/i;
/** A reading in brackets covers the kanji before it: 思[おも]い出[だ]す. */
const FURIGANA = /([^ぁ-ゖァ-ヺー[\]]*)\[([^\]]*)\]/g;

/** The first tag is the chief one: いる is a verb, though it can also be an auxiliary. */
function kindOf(tags: string[]): DeckWord['kind'] {
  const [chief = ''] = tags;
  if (GRAMMAR.test(chief) || tags.some((tag) => ALWAYS_GRAMMAR.test(tag))) return 'grammar';
  return NAME.test(chief) ? 'name' : 'word';
}

const spelling = v.pipe(v.string(), v.nonEmpty(), v.maxLength(200));

export const deckWordSchema = v.pipe(
  v.object({
    mainReading: v.union([v.object({ text: spelling }), spelling]),
    partsOfSpeech: lenient(v.array(v.string())),
    occurrences: amount,
  }),
  v.transform(({ mainReading, partsOfSpeech, occurrences }): DeckWord => {
    const text = typeof mainReading === 'string' ? mainReading : mainReading.text;
    const reading = text.replace(FURIGANA, '$2').replace(/\s/g, '');
    return {
      word: text.replace(FURIGANA, '$1').replace(/\s/g, ''),
      reading: isKana(reading) ? reading : '',
      kind: kindOf(partsOfSpeech ?? []),
      occurrences,
    };
  }),
);
