import { dayOf, instantOf, parseIsoDate } from '../../core/calendar';
import type { Goal, GoalBook, GoalWindow } from '../../core/goal';
import { arrayOr, isObject, numberOrNull, objectOr, parseJson, textOrNull, type JsonObject } from '../../core/json';
import type { GsmDatabase } from './database';

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;

/** Epoch seconds of a date with a time of day, which is local unless it says otherwise; null for anything else. */
function parseInstant(text: string): number | null {
  const milliseconds = INSTANT.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(milliseconds) ? null : milliseconds / 1000;
}

function periodOf(kind: string, startText: string, endText: string): Pick<Goal, 'start' | 'end' | 'window'> {
  // GSM saves a blank start as 1970-01-01, which is day 0.
  const startDay = parseIsoDate(startText) || null;
  const endDay = parseIsoDate(endText);
  const from = parseInstant(startText);
  const to = parseInstant(endText);
  // The end is not part of the window, so one at midnight belongs to the day before.
  const days = { start: from ? dayOf(from, 0) : startDay, end: to === null ? endDay : dayOf(to - 0.001, 0) };
  if ((from === null && to === null) || kind.endsWith('_static') || kind === 'custom') return days;
  const window: GoalWindow = {
    from: from ?? (startDay === null ? 0 : instantOf(startDay, 0)),
    to: to ?? (endDay === null ? null : instantOf(endDay + 1, 0)),
  };
  return { ...days, window };
}

export function toGoal(raw: JsonObject, position: number): Goal {
  const text = (camelCase: string, snakeCase: string): string | null => textOrNull(raw[camelCase] ?? raw[snakeCase]);
  const kind = text('metricType', 'metric_type') ?? 'unknown';
  const mediaType = text('mediaType', 'media_type');
  const createdAt = numberOrNull(raw.createdAt);
  return {
    id: text('id', 'goal_id') ?? `goal-${position + 1}`,
    name: textOrNull(raw.name) ?? 'Unnamed goal',
    kind,
    target: numberOrNull(text('targetValue', 'target_value')) ?? 0,
    ...periodOf(kind, text('startDate', 'start_date') ?? '', text('endDate', 'end_date') ?? ''),
    mediaType: mediaType === 'ALL' ? null : mediaType,
    gameId: text('gameId', 'game_id'),
    gameName: text('gameName', 'game_name'),
    ...(createdAt ? { setOn: dayOf(createdAt / 1000, 0) } : {}),
  };
}

const goalRows = (gsm: GsmDatabase) => gsm.rows('goals', ['id', 'date', 'current_goals', 'goals_settings']);

/** The row that holds the goals in force; the others are past days' snapshots. Of two, GSM uses the first. */
export const currentGoalsRow = (gsm: GsmDatabase, rows = goalRows(gsm)) => rows.find(({ date }) => date === 'current');

/** A snapshot stands for a day whose dailies were completed, and the latest one holds the record. */
function dailiesOf(rows: ReturnType<typeof goalRows>): GoalBook['dailies'] {
  const snapshots = new Map(rows.map((row) => [parseIsoDate(String(row.date)), row]));
  const days = [...snapshots.keys()].filter((day) => day !== null);
  if (days.length === 0) return undefined;
  const last = Math.max(...days);
  let run = 1;
  while (snapshots.has(last - run)) run++;
  const { longestStreak } = objectOr(parseJson(snapshots.get(last)!.goals_settings));
  return { last, run, longest: numberOrNull(longestStreak) ?? 0 };
}

export function readGoals(gsm: GsmDatabase): GoalBook {
  const rows = goalRows(gsm);
  const row = currentGoalsRow(gsm, rows);
  const easyDays = objectOr(objectOr(parseJson(row?.goals_settings)).easyDays);
  return {
    goals: arrayOr(parseJson(row?.current_goals)).filter(isObject).map(toGoal),
    easyDays: WEEKDAYS.map((weekday) => Math.max(0, numberOrNull(easyDays[weekday]) ?? 100)),
    dailies: dailiesOf(rows),
  };
}
