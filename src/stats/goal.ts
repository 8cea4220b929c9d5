import type { Day } from './calendar';

/** A goal as GSM stores it, or one from our settings. */
export interface Goal {
  id: string;
  name: string;
  /** GSM's `metricType`. */
  kind: string;
  target: number;
  start: Day | null;
  end: Day | null;
  mediaType: string | null;
  gameId: string | null;
  gameName: string | null;
}

export interface GoalBook {
  goals: Goal[];
  /** Effort in percent for each weekday, Monday first. */
  easyDays: number[];
}
