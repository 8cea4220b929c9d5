import type { Day } from './calendar';

/** In epoch seconds. It includes its start and excludes its end, if it has one. */
export interface GoalWindow {
  from: number;
  to: number | null;
}

/** How far along a goal's period is, and what was done in it. */
export interface GoalPeriod {
  phase: 'upcoming' | 'running' | 'over';
  progress: number;
  /** The progress when today began. */
  before: number;
  doneToday: number;
  /** How much of the progress is logged reading. */
  logged: number;
  /** Set for a timed goal, which may begin part of the way through a day. */
  doneOnFirstDay?: number;
  /** Today's share of what was left of the period when today began; null without an end. */
  shareOfToday: number | null;
  /** The same for tomorrow; null too if the period has none of it. */
  shareOfTomorrow: number | null;
  /** The days that a projection adds: those after today, or for a timed goal all from now. Null without an end. */
  daysToCome: number | null;
}

/** A goal as GSM stores it, or one from our settings. */
export interface Goal {
  id: string;
  name: string;
  /** GSM's `metricType`. */
  kind: string;
  target: number;
  start: Day | null;
  end: Day | null;
  /** Set for a timed goal, one that starts or ends at a time of day. `start` and `end` are then the dates it touches. */
  window?: GoalWindow;
  /** A timed goal needs single lines, which a history does not hold, so it comes with its period measured. */
  measured?: GoalPeriod;
  mediaType: string | null;
  gameId: string | null;
  gameName: string | null;
  /** When it was made, if GSM noted that. */
  setOn?: Day;
}

/** The settings that hold daily goals of our own. These need not agree with GSM, and so count logged reading. */
export type OwnGoalId = 'goal.characters' | 'goal.minutes';
export const isOwnGoal = (id: string): id is OwnGoalId => id === 'goal.characters' || id === 'goal.minutes';

export interface GoalBook {
  goals: Goal[];
  /** Effort in percent for each weekday, Monday first. */
  easyDays: number[];
  /** The latest run of days on which GSM marked the dailies complete, and the longest that it has noted. */
  dailies?: { last: Day; run: number; longest: number };
}
