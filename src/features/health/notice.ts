import type { StrategyName } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { DaySummary } from '../../core/day-summary';
import type { History } from '../../core/history';
import type { Times } from '../../core/left-out';
import { covers, coversDay, coversGame, type Scope } from '../../core/scope';
import { skippedCharacters, speedOf, sumReading, withoutSkipped, type Reading } from '../../core/speed';
import { compact, date } from '../../text/format';
import { titleOfKind, type FindingKind, type TalliedKind } from './findings';
import { talliesIn } from './report';
import type { HealthCheck } from './check';
import type { Tally } from './tallies';

const FAULT_SHARE = 0.05;
const RULE_SHARE = 0.1;
/** Over fewer lines than this, two AFK strategies differ by chance. */
const LEAST_LINES = 100;
/** The faults that add no characters, but mislead an AFK strategy. */
const TIMING_KINDS: FindingKind[] = ['split-box', 'single-characters'];

/** Why the figures in view should not be taken at their word. */
export interface HealthNotice {
  cause: 'fault' | 'unread' | 'skipped' | 'rule';
  text: string;
  /** The lines that it is about, where one session has them or the most of them. */
  about?: Times & { day: Day };
}

export interface JudgedHistory {
  history: History;
  /** The strategy that `history` was judged by. */
  rule: StrategyName;
  /** The history's days as the `pace` strategy times them. */
  paced: readonly DaySummary[];
}

type GameReading = Reading & { day: number; game: string };

function gameDays(days: readonly DaySummary[], scope: Scope): GameReading[] {
  return days
    .filter(({ day }) => coversDay(scope, day))
    .flatMap(({ day, games }) => games.map((reading) => ({ ...reading, day })))
    .filter((reading) => coversGame(scope, reading.game));
}

/** What the screen shows for the scope. Under `gsm`, games do not add up to their day. */
function readingIn(days: readonly DaySummary[], { thirdParty }: History, scope: Scope): Reading {
  const inSpan = ({ day }: { day: number }): boolean => coversDay(scope, day);
  const imported = thirdParty
    .filter((row) => covers(scope, row))
    .map(({ characters, seconds }) => {
      const timed = characters > 0 && seconds > 0;
      return { lines: 0, cards: 0, characters, timedCharacters: timed ? characters : 0, seconds: timed ? seconds : 0 };
    });
  return sumReading([...(scope.game === null ? days.filter(inSpan) : gameDays(days, scope)), ...imported]);
}

/** The reading as it would be had `pace`, which is not misled by pieces, timed the days that came in pieces. */
function retimed(shown: Reading, tallies: Tally<TalliedKind>[], judged: JudgedHistory, scope: Scope): Reading {
  const keyOf = ({ day, game }: { day: number; game: string }): string => `${day} ${game}`;
  const affected = new Set(tallies.map(keyOf));
  const sumOf = (days: readonly DaySummary[]): Reading =>
    sumReading(gameDays(days, scope).filter((reading) => affected.has(keyOf(reading))));
  const misled = sumOf(judged.history.days);
  const paced = sumOf(judged.paced);
  return {
    ...shown,
    seconds: shown.seconds - misled.seconds + paced.seconds,
    timedCharacters: shown.timedCharacters - misled.timedCharacters + paced.timedCharacters,
  };
}

function speedRatio(shown: Reading, other: Reading): number {
  const speed = speedOf(shown);
  const otherSpeed = speedOf(other);
  return speed && otherSpeed ? speed / otherSpeed : 1;
}

const percentOff = (ratio: number): string => `${Math.round(Math.abs(ratio - 1) * 100)}%`;

function howFarOff(ratio: number): string {
  const amount = ratio >= 2 && Number.isFinite(ratio) ? `${ratio.toFixed(1)} times` : percentOff(Math.min(ratio, 2));
  return `${amount} too ${ratio > 1 ? 'high' : 'low'}`;
}

function faultNotice(figure: string, ratio: number, tallies: Tally<TalliedKind>[]): HealthNotice {
  const weights = new Map<FindingKind, number>();
  for (const { kind, extraCharacters, lines } of tallies) {
    weights.set(kind, (weights.get(kind) ?? 0) + (extraCharacters || lines));
  }
  const [worst] = [...weights].sort((a, b) => b[1] - a[1])[0]!;
  const causes = titleOfKind(worst) + (weights.size > 1 ? ', and more' : '');
  return { cause: 'fault', text: `${figure} ${howFarOff(ratio)}: ${causes}` };
}

function unreadNotice(check: HealthCheck, shown: Reading, today: Day, scope: Scope): HealthNotice | null {
  const unread = check.unread.filter((stretch) => covers(scope, stretch));
  const characters = unread.reduce((sum, stretch) => sum + stretch.characters, 0);
  if (characters <= shown.characters * FAULT_SHARE) return null;
  const { kind, day, from, to, characters: largest } = unread[0]!;
  const text = `${titleOfKind(kind)}? ${compact(largest)} characters on ${date(day, today)}`;
  return { cause: 'unread', text: text + (unread.length > 1 ? ', and more' : ''), about: { day, from, to } };
}

function skippingNotice(shown: Reading, { days, today }: History, scope: Scope): HealthNotice | null {
  const ratio = speedRatio(shown, withoutSkipped(shown));
  if (ratio <= 1 + RULE_SHARE) return null;
  const [worst, next] = days
    .filter(({ day, games }) => games.some((ofGame) => covers(scope, { day, game: ofGame.game }) && ofGame.skipped))
    .flatMap(({ day, sessions }) => sessions.map((session) => ({ ...session, day })))
    .filter((session) => skippedCharacters(session) > 0)
    .sort((a, b) => skippedCharacters(b) - skippedCharacters(a));
  if (!worst) return null;
  const cause = `${compact(skippedCharacters(worst))} skipped on ${date(worst.day, today)}${next ? ', and more' : ''}`;
  const about = { day: worst.day, from: worst.start, to: worst.end };
  return { cause: 'skipped', text: `Speed ${howFarOff(ratio)}: ${cause}`, about };
}

/** Null while the figures for the scope can be trusted. */
export function noticeFor(check: HealthCheck, judged: JudgedHistory, scope: Scope): HealthNotice | null {
  const { history, rule, paced } = judged;
  const tallies = talliesIn(check, scope);
  const shown = readingIn(history.days, history, scope);

  const extra = tallies.reduce((sum, tally) => sum + tally.extraCharacters, 0);
  const inflation = shown.characters / Math.max(0, shown.characters - extra);
  if (inflation > 1 + FAULT_SHARE) return faultNotice('Characters', inflation, tallies);

  const inPieces = tallies.filter(({ kind }) => TIMING_KINDS.includes(kind));
  const distortion = inPieces.length > 0 ? speedRatio(shown, retimed(shown, inPieces, judged, scope)) : 1;
  if (Math.abs(distortion - 1) > FAULT_SHARE) return faultNotice('Speed', distortion, inPieces);

  const ofSession = unreadNotice(check, shown, history.today, scope) ?? skippingNotice(shown, history, scope);
  if (ofSession) return ofSession;

  const difference = speedRatio(shown, readingIn(paced, history, scope));
  if (shown.lines < LEAST_LINES || Math.abs(difference - 1) <= RULE_SHARE) return null;
  const direction = difference > 1 ? 'higher' : 'lower';
  return { cause: 'rule', text: `Speed is ${percentOff(difference)} ${direction} by ${rule} than by pace` };
}
