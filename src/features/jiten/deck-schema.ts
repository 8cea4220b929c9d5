import * as v from 'valibot';
import type { Deck } from '../../data/store/links';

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
