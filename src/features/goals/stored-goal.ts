import { randomUUID } from 'node:crypto';
import type { JsonObject } from '../../core/json';
import { isoDate } from '../../core/calendar';
import type { Goal } from '../../core/goal';
import { unitOf } from './rules/kinds';

const ICONS: Record<string, string> = { hours: '⏱️', characters: '📖', cards: '🎴', games: '🎮' };

/** A goal's fields under GSM's keys. A blank start is saved as 1970-01-01, which is day 0. */
const storedFields = (goal: Goal): JsonObject => ({
  name: goal.name,
  metricType: goal.kind,
  targetValue: goal.target,
  startDate: isoDate(goal.start ?? 0),
  endDate: goal.end === null ? '' : isoDate(goal.end),
  mediaType: goal.mediaType ?? 'ALL',
  gameId: goal.gameId ?? '',
  gameName: goal.gameName ?? '',
});

export function newStoredGoal(goal: Goal, epochSeconds: number): JsonObject & { id: string } {
  const createdAt = Math.round(epochSeconds * 1000);
  const id = `goal_${createdAt}_${randomUUID().replaceAll('-', '').slice(0, 9)}`;
  return { id, ...storedFields(goal), icon: ICONS[unitOf(goal.kind)], createdAt };
}

const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** Writes only the fields that differ, so that unknown keys, and a time of day on a date not changed, are kept. */
export function changedStoredGoal(stored: JsonObject, before: Goal, after: Goal): JsonObject {
  const old = storedFields(before);
  const changed = { ...stored };
  for (const [key, value] of Object.entries(storedFields(after))) {
    if (value === old[key]) continue;
    // GSM reads both spellings of a key, so one left as it was could win.
    const present = [key, snakeCase(key)].filter((spelling) => spelling in stored);
    for (const spelling of present.length > 0 ? present : [key]) changed[spelling] = value;
  }
  return changed;
}
