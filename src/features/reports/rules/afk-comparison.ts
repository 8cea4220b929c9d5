import type { StrategyName } from '../../../afk/strategies';
import type { DaySummary } from '../../../core/day-summary';
import { within, type Span } from '../../../core/range';
import { speedOf, sumReading } from '../../../core/speed';

const MIN_GAPS_TO_WARN = 100;
const SUSPICIOUS_AFK_SHARE = 0.2;
const SUSPICIOUS_SPEED_DIFFERENCE = 0.1;

export const RECOMMENDED: StrategyName = 'pace';
/** The first sentence can stand alone. */
export const RECOMMENDATION = [
  `We recommend ${RECOMMENDED}: it tells a hard line from a break.`,
  "It learns how you read, and leaves out skipped text. Keep gsm to match GSM's pages.",
];

export interface StrategyFigures {
  name: StrategyName;
  seconds: number;
  charactersPerHour: number | null;
  /** Gaps within sessions. */
  gaps: number;
  afkShare: number | null;
  skippedShare: number | null;
  discardedSeconds: number;
}

export function strategyFigures(name: StrategyName, history: readonly DaySummary[], span: Span): StrategyFigures {
  const days = within(history, span);
  const reading = sumReading(days);
  const sum = (field: keyof DaySummary['gaps']): number => days.reduce((total, day) => total + day.gaps[field], 0);
  const gaps = sum('total');
  return {
    name,
    seconds: reading.seconds,
    charactersPerHour: speedOf(reading),
    gaps,
    afkShare: gaps > 0 ? sum('afk') / gaps : null,
    skippedShare: gaps > 0 ? sum('skipped') / gaps : null,
    discardedSeconds: sum('discardedSeconds'),
  };
}

/** Why a strategy does not suit this reader, judged against `pace`, the one that assumes least about them. */
export function unsuitability(figures: StrategyFigures, all: readonly StrategyFigures[]): string | null {
  const pace = all.find(({ name }) => name === 'pace');
  if (!pace?.charactersPerHour || !figures.charactersPerHour || figures.gaps < MIN_GAPS_TO_WARN) return null;
  const percent = (fraction: number): string => `${Math.round(Math.abs(fraction) * 100)}%`;
  if (figures.afkShare! > Math.max(SUSPICIOUS_AFK_SHARE, 1.5 * pace.afkShare!)) {
    return `calls ${percent(figures.afkShare!)} of your lines AFK, so it is cutting off real reading`;
  }
  const difference = figures.charactersPerHour / pace.charactersPerHour - 1;
  if (Math.abs(difference) <= SUSPICIOUS_SPEED_DIFFERENCE) return null;
  return difference < 0
    ? `is ${percent(difference)} slower than pace: it counts much of your breaks as reading`
    : `is ${percent(difference)} faster than pace: it cuts long lines short or counts skipped text`;
}
