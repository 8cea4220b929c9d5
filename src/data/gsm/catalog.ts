import { parseIsoDate } from '../../stats/calendar';
import { statusOf, type GameStatus } from '../../stats/game-status';
import type { Goal, GoalBook } from '../../stats/goal';
import type { ThirdPartyRow } from '../../stats/history';
import { arrayOr, isObject, numberOrNull, objectOr, parseJson, textOrNull, type JsonObject } from '../json';
import { archiveStamp } from './archives';
import type { GsmDatabase } from './database';
import { lineTime } from './line-fields';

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

/** All that we read from gsm.db besides the lines. It is small, so it is read whole. */
export interface Catalog {
  games: GsmGame[];
  thirdParty: ThirdPartyRow[];
  goals: GoalBook;
  /** When the reader paused GSM's statistics, ascending. */
  pauses: number[];
  archiveStamp: string;
}

export const EMPTY_CATALOG: Catalog = {
  games: [],
  thirdParty: [],
  goals: { goals: [], easyDays: Array(7).fill(100) },
  pauses: [],
  archiveStamp: '',
};

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

const textList = (json: unknown): string[] => arrayOr(parseJson(json)).filter((item) => typeof item === 'string');

function readGames(gsm: GsmDatabase): GsmGame[] {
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

function readThirdParty(gsm: GsmDatabase): ThirdPartyRow[] {
  return gsm.rows('third_party_stats', ['date', 'characters_read', 'time_read_seconds']).flatMap((row) => {
    const day = parseIsoDate(textOrNull(row.date) ?? '');
    const characters = Math.max(0, Math.round(numberOrNull(row.characters_read) ?? 0));
    const seconds = Math.max(0, numberOrNull(row.time_read_seconds) ?? 0);
    return day !== null && characters + seconds > 0 ? [{ day, characters, seconds }] : [];
  });
}

function toGoal(raw: JsonObject, position: number): Goal {
  const text = (camelCase: string, snakeCase: string): string | null => textOrNull(raw[camelCase] ?? raw[snakeCase]);
  const mediaType = text('mediaType', 'media_type');
  return {
    id: text('id', 'goal_id') ?? `goal-${position + 1}`,
    name: textOrNull(raw.name) ?? 'Unnamed goal',
    kind: text('metricType', 'metric_type') ?? 'unknown',
    target: numberOrNull(text('targetValue', 'target_value')) ?? 0,
    // GSM saves a blank start as 1970-01-01, which is day 0.
    start: parseIsoDate(text('startDate', 'start_date') ?? '') || null,
    end: parseIsoDate(text('endDate', 'end_date') ?? ''),
    mediaType: mediaType === 'ALL' ? null : mediaType,
    gameId: text('gameId', 'game_id'),
    gameName: text('gameName', 'game_name'),
  };
}

function readGoals(gsm: GsmDatabase): GoalBook {
  const row = gsm.rows('goals', ['date', 'current_goals', 'goals_settings']).findLast(({ date }) => date === 'current');
  const easyDays = objectOr(objectOr(parseJson(row?.goals_settings)).easyDays);
  return {
    goals: arrayOr(parseJson(row?.current_goals)).filter(isObject).map(toGoal),
    easyDays: WEEKDAYS.map((weekday) => Math.max(0, numberOrNull(easyDays[weekday]) ?? 100)),
  };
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
    archiveStamp: archiveStamp(gsm),
  };
}
