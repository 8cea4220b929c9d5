import { UsageError } from '../core/errors';

const AMOUNT = String.raw`(\d+(?:[.,]\d+)?|\.\d+)`;
const WITH_UNITS = new RegExp(
  `^(?:pt)?(?:${AMOUNT}(?:h|hrs?|hours?|時間))?(?:${AMOUNT}(?:m|mins?|minutes?|分間?))?(?:${AMOUNT}(?:s|secs?|seconds?|秒))?$`,
);
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

function toSeconds(match: RegExpExecArray): number {
  const [hours, minutes, seconds] = [1, 2, 3].map((part) => Number(match[part]?.replace(',', '.') ?? 0));
  return hours! * 3600 + minutes! * 60 + seconds!;
}

/** Seconds, from `1h 30m`, `1h30`, `90 min`, `1.5h`, `1時間半`, `1:30` or `1:30:00`. NaN otherwise, as for a bare number. */
export function typedDuration(written: string): number {
  const text = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=[a-z])[.,]|\band\b/g, '')
    .replace(/(?<!\d)\s+|\s+(?!\d)/g, '')
    .replace(/時間半$/, '時間30分')
    .replace(/(?<=(?:h|hrs?|時間)\d\d?)$/, 'm');
  const match = /\d/.test(text) ? (CLOCK.exec(text) ?? WITH_UNITS.exec(text)) : null;
  return match ? toSeconds(match) : NaN;
}

/** A typed length of time, in seconds. `label` names it in the error. */
export function durationSeconds(text: string, label: string): number {
  const seconds = typedDuration(text);
  if (Number.isNaN(seconds)) throw new UsageError(`${label} must be a time such as 1h30m, 90m or 1:30, not "${text}".`);
  return seconds;
}

/** A length of time as it would be typed, to the second, such as `1h 30m`. Empty for none. */
export function durationText(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = { h: Math.floor(whole / 3600), m: Math.floor(whole / 60) % 60, s: whole % 60 };
  return Object.entries(parts)
    .flatMap(([unit, amount]) => (amount > 0 ? `${amount}${unit}` : []))
    .join(' ');
}
