// Why figures that stand side by side do not divide or add up. Each gives null where they do.
import type { DaySummary } from '../core/day-summary';
import { skippedCharacters, speedOf, sumReading, type Reading } from '../core/speed';
import type { Totals } from '../core/totals';
import { compact, count, duration, speed } from './format';

/** Speeds nearer than this part look alike beside a time that is rounded to minutes. */
const SAME_SPEED = 0.005;
const SAME_SECONDS = 45;

const differ = (a: number, b: number): boolean => Math.abs(a / b - 1) >= SAME_SPEED;

export const thirdPartyNote = ({ thirdPartyCharacters }: Totals): string | null =>
  thirdPartyCharacters > 0 ? `including ${count(thirdPartyCharacters)} third-party characters` : null;

/** Why the speed is not the characters over the time. */
export function speedNote(reading: Reading): string | null {
  const { characters, timedCharacters, seconds, untimedSeconds = 0 } = reading;
  const perHour = speedOf(reading);
  if (perHour === null || !differ(perHour, (characters / seconds) * 3600)) return null;
  const untimed = characters - timedCharacters;
  const skipped = skippedCharacters(reading) - (reading.skipped?.timedCharacters ?? 0);
  const parts = [
    skipped > 0 && `${compact(skipped)} skipped`,
    untimed - skipped >= (characters * SAME_SPEED) / 2 && `${compact(untimed - skipped)} untimed characters`,
    untimedSeconds > 0 && `${duration(untimedSeconds)} without text`,
  ];
  return `speed omits ${parts.filter(Boolean).join(', ')}`;
}

/** Why sessions take another time than their days. `asGsm` says that the strategy is `gsm`. */
function sessionsApart(sessionSeconds: number, daySeconds: number, asGsm: boolean): string {
  if (!asGsm) return "a day also has each session's last line";
  return sessionSeconds > daySeconds
    ? 'GSM times each session at its own pace'
    : 'GSM times a day with its breaks, a session alone';
}

/** Why a day's sessions do not add up to it. */
export function daySessionsNote({ sessions, seconds }: DaySummary, asGsm: boolean): string | null {
  const sum = sumReading(sessions).seconds;
  if (Math.abs(sum - seconds) < SAME_SECONDS) return null;
  return `sessions make ${duration(sum)}: ${sessionsApart(sum, seconds, asGsm)}`;
}

/** Why a day's games do not add up to it, which happens only under `gsm`. */
export function dayGamesNote({ games, seconds }: DaySummary): string | null {
  const sum = sumReading(games).seconds;
  return Math.abs(sum - seconds) < SAME_SECONDS ? null : `games make ${duration(sum)}: GSM times each on its own lines`;
}

/** Why some sessions have another speed than `days`, the totals of the same range and game. */
export function sessionSpeedNote(sessions: Reading, days: Totals, asGsm: boolean): string | null {
  const [own, byDay] = [speedOf(sessions), speedOf(days)];
  if (own === null || byDay === null || !differ(own, byDay)) return null;
  const reason =
    days.thirdPartySeconds > 0
      ? 'that has third-party reading too'
      : sessions.characters !== days.characters - days.thirdPartyCharacters
        ? 'a session counts whole, under its main game'
        : sessionsApart(sessions.seconds, days.seconds, asGsm);
  return `${speed(byDay)} by day: ${reason}`;
}
