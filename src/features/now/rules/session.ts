import { medianOf } from '../../../afk/median';
import { Verdict, type Ruling } from '../../../afk/ruling';
import type { Session } from '../../../core/day-summary';
import type { History } from '../../../core/history';
import { speedOf, sumReading, withoutSkipped } from '../../../core/speed';

/** The usual is taken from this many of a game's sessions. */
const USUAL_SESSIONS = 20;
/** A speed needs this much reading behind it, and a shorter session is only a look at the game. */
export const TELLING_SECONDS = 300;
const CURVE_POINTS = 120;
/** A point of the curve takes in this many seconds on each side, or this share of a long session. */
const REACH = { seconds: 240, share: 0.08 };

/** The running session, or else the last one. Lines dated after today have a wrong clock behind them. */
export function latestSession({ days, today }: Pick<History, 'days' | 'today'>): Session | undefined {
  return days.findLast(({ day }) => day <= today)?.sessions.at(-1);
}

/** Whether a line that came now would be part of the session. */
export const isRunning = ({ end }: Pick<Session, 'end'>, now: number, sessionGapSeconds: number): boolean =>
  now - end <= sessionGapSeconds;

export interface Usual {
  seconds: number;
  characters: number;
  speed: number | null;
}

/** The median length and the speed of the game's latest sessions before this one; null if it has had none. */
export function usualBefore({ days }: Pick<History, 'days'>, { game, start }: Session): Usual | null {
  const earlier: Session[] = [];
  for (let index = days.length - 1; index >= 0 && earlier.length < USUAL_SESSIONS; index--) {
    const ofGame = days[index]!.sessions.filter((other) => other.game === game && other.start < start);
    earlier.unshift(...ofGame.map(withoutSkipped).filter(({ seconds }) => seconds >= TELLING_SECONDS));
  }
  if (earlier.length === 0) return null;
  const latest = earlier.slice(-USUAL_SESSIONS);
  const median = (field: 'seconds' | 'characters'): number => medianOf(Float64Array.from(latest, (it) => it[field]));
  return { seconds: median('seconds'), characters: median('characters'), speed: speedOf(sumReading(latest)) };
}

export interface SpeedPoint {
  time: number;
  /** Null where too little was read around that time. */
  speed: number | null;
}

/** The speed at even steps through a day's last session. The nearest lines weigh most, and skipped ones nothing. */
export function speedCurve(ruling: Ruling, skipped: Uint8Array | null, { start, end }: Session): SpeedPoint[] {
  const { time: times, characters: lengths } = ruling.lines;
  const reach = Math.max(REACH.seconds, (end - start) * REACH.share);
  let first = times.indexOf(start);
  return Array.from({ length: CURVE_POINTS }, (_, point) => {
    const time = start + ((end - start) * point) / (CURVE_POINTS - 1);
    while (times[first]! < time - reach) first++;
    let characters = 0;
    let seconds = 0;
    for (let line = first; line < ruling.gapCount && times[line]! < time + reach; line++) {
      if (skipped?.[line] || ruling.isPaused(line) || ruling.verdict[line] === Verdict.Last) continue;
      const weight = 1 - Math.abs(times[line]! - time) / reach;
      characters += weight * lengths[line]!;
      seconds += weight * ruling.earned[line]!;
    }
    return { time, speed: seconds >= reach / 4 ? (characters / seconds) * 3600 : null };
  });
}
