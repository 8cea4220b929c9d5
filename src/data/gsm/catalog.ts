import { parseIsoDate, type Day } from '../../core/calendar';
import { statusOf, type GameStatus } from '../../core/game-status';
import type { GoalBook } from '../../core/goal';
import { arrayOr, numberOrNull, parseJson, textOrNull } from '../../core/json';
import { archiveStamp } from './archives';
import type { GsmDatabase } from './database';
import { readGoals } from './goal-book';
import { isFilled, lineTime } from './line-fields';
import { readGsmDays, type GsmDay } from './own-days';
import { NO_SCHEMA_FACTS, readSchemaFacts, type SchemaFacts } from './schema';

/** A row of GSM's `games` table. */
export interface GsmGame {
  id: string;
  original: string | null;
  romaji: string | null;
  english: string | null;
  sceneName: string | null;
  type: string | null;
  characters: number | null;
  difficulty: number | null;
  genres: string[];
  releaseDate: string | null;
  status: GameStatus;
  deckId: number | null;
  vndbId: string | null;
  anilistId: string | null;
  /** Columns that the user edited in GSM. */
  overrides: string[];
}

/** A row of GSM's `third_party_stats`. */
export interface StoredThirdPartyRow {
  day: Day;
  characters: number;
  seconds: number;
  lines: number;
  isSession: boolean;
  label: string;
  source: string;
  gameId: string | null;
}

/** All that we read from gsm.db besides the lines. It is small, so it is read whole. */
export interface Catalog {
  games: GsmGame[];
  thirdParty: StoredThirdPartyRow[];
  goals: GoalBook;
  /** When the reader paused GSM's statistics, ascending. */
  pauses: number[];
  gsmDays: GsmDay[];
  archiveStamp: string;
  schema: SchemaFacts;
}

export const EMPTY_CATALOG: Catalog = {
  games: [],
  thirdParty: [],
  goals: { goals: [], easyDays: Array(7).fill(100) },
  pauses: [],
  gsmDays: [],
  archiveStamp: '',
  schema: NO_SCHEMA_FACTS,
};

const textList = (json: unknown): string[] => arrayOr(parseJson(json)).filter((item) => typeof item === 'string');

/** The names in a game's row, its title first. */
export const titlesOf = ({ original, english, romaji, sceneName }: GsmGame): string[] =>
  [original, english, romaji, sceneName].filter((title) => title !== null);

export function readGames(gsm: GsmDatabase): GsmGame[] {
  const titles = ['title_original', 'title_romaji', 'title_english', 'obs_scene_name'] as const;
  const facts = ['type', 'character_count', 'difficulty', 'genres', 'release_date', 'completed', 'status'] as const;
  const links = ['deck_id', 'vndb_id', 'anilist_id', 'manual_overrides'] as const;
  return gsm.rows('games', ['id', ...titles, ...facts, ...links]).map((row) => ({
    id: textOrNull(row.id) ?? '',
    original: textOrNull(row.title_original),
    romaji: textOrNull(row.title_romaji),
    english: textOrNull(row.title_english),
    sceneName: textOrNull(row.obs_scene_name),
    type: textOrNull(row.type),
    characters: Math.max(0, numberOrNull(row.character_count) ?? 0) || null,
    difficulty: numberOrNull(row.difficulty),
    genres: textList(row.genres),
    releaseDate: textOrNull(row.release_date)?.slice(0, 10) ?? null,
    status: statusOf(row.status, textOrNull(row.completed) === '1'),
    deckId: numberOrNull(row.deck_id) || null,
    vndbId: textOrNull(row.vndb_id),
    anilistId: textOrNull(row.anilist_id),
    overrides: textList(row.manual_overrides),
  }));
}

function readThirdParty(gsm: GsmDatabase): StoredThirdPartyRow[] {
  const amounts = ['characters_read', 'time_read_seconds', 'lines_read'] as const;
  const amount = (value: unknown): number => Math.max(0, numberOrNull(value) ?? 0);
  return gsm
    .rows('third_party_stats', ['date', ...amounts, 'label', 'source', 'source_id', 'game_id'])
    .flatMap((row) => {
      const day = parseIsoDate(textOrNull(row.date) ?? '');
      const characters = Math.round(amount(row.characters_read));
      const seconds = amount(row.time_read_seconds);
      const lines = Math.round(amount(row.lines_read));
      if (day === null || characters + seconds + lines === 0) return [];
      return {
        day,
        characters,
        seconds,
        lines,
        isSession: isFilled(row.source_id),
        label: textOrNull(row.label) ?? '',
        source: textOrNull(row.source) ?? '',
        gameId: textOrNull(row.game_id),
      };
    });
}

function readPauses(gsm: GsmDatabase): number[] {
  const times = gsm.rows('stats_reading_breaks', ['timestamp']).map((row) => lineTime(row.timestamp));
  return times.filter((time) => !Number.isNaN(time)).sort((a, b) => a - b);
}

export function readCatalog(gsm: GsmDatabase): Catalog {
  return {
    games: readGames(gsm),
    thirdParty: readThirdParty(gsm),
    goals: readGoals(gsm),
    pauses: readPauses(gsm),
    gsmDays: readGsmDays(gsm),
    archiveStamp: archiveStamp(gsm),
    schema: readSchemaFacts(gsm),
  };
}
