import { Verdict } from '../../afk/ruling';
import type { Day } from '../../core/calendar';
import type { DayLines, Session } from '../../core/day-summary';
import type { Timeline } from '../../core/timeline';
import type { Library } from '../../data/library';
import type { Tail } from '../../data/rollup/tail';
import { latestSession, speedCurve, type SpeedPoint } from './rules/session';

/** What only the single lines tell of the running or last session. */
export interface SessionProgress {
  day: Day;
  session: Session;
  curve: SpeedPoint[];
  /** From this time, with no new line, the reader counts as away. */
  awayAt: number;
  /** Whether the reader has paused GSM's statistics since the last line. */
  paused: boolean;
  sessionGapSeconds: number;
}

/** The same day with one more line of the last one's game, `gap` seconds after it. */
function withNextLine(day: DayLines, gap: number): DayLines {
  const next = day.time.length;
  const extended = <List extends Float64Array | Uint32Array | Uint8Array>(
    room: List,
    list: List,
    value: number,
  ): List => {
    room.set(list);
    room[list.length] = value;
    return room;
  };
  const games = Array.from(day.byGame, ([game, lines]) => {
    return [
      game,
      lines.at(-1) === next - 1 ? extended(new Uint32Array(lines.length + 1), lines, next) : lines,
    ] as const;
  });
  return {
    ...day,
    time: extended(new Float64Array(next + 1), day.time, day.time.at(-1)! + gap),
    characters: extended(new Uint32Array(next + 1), day.characters, 0),
    flags: extended(new Uint8Array(next + 1), day.flags, 0),
    byGame: new Map(games),
  };
}

/** The shortest wait after the last line that the strategy would call AFK, in whole seconds. Not all have a threshold. */
function secondsUntilAway(timeline: Timeline, day: DayLines, sessionGapSeconds: number): number {
  let [present, away] = [0, Math.ceil(sessionGapSeconds)];
  while (away - present > 1) {
    const gap = (present + away) >> 1;
    if (timeline.ruling(day, withNextLine(day, gap)).verdict[day.time.length - 1] === Verdict.Afk) away = gap;
    else present = gap;
  }
  return away;
}

/** Null if nothing has ever been read. */
export function sessionProgress(
  { rollup, histories, today, config }: Pick<Library, 'rollup' | 'histories' | 'today' | 'config'>,
  tail: Tail | null,
): SessionProgress | null {
  const { days: summaries } = histories.judgement().summaries;
  const last = summaries.findLast(({ day }) => day <= today)?.day ?? today;
  const { timeline, days } = (tail ?? histories).replayFrom(last);
  const session = latestSession({ days: timeline.summarize(days), today });
  if (!session) return null;
  const lines = timeline.kept.ofDays(days).findLast(({ day }) => day <= today)!;
  const { sessionGapSeconds } = config;
  return {
    day: lines.day,
    session,
    curve: speedCurve(timeline.ruling(lines), timeline.marks(lines), session),
    awayAt: session.end + secondsUntilAway(timeline, lines, sessionGapSeconds),
    paused: rollup.state().catalog.pauses.some((time) => time >= session.end),
    sessionGapSeconds,
  };
}
