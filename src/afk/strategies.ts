import { batch } from './batch';
import { ema } from './ema';
import { fixed } from './fixed';
import { gsm } from './gsm';
import { heuristic } from './heuristic';
import { mad } from './mad';
import { pace } from './pace';
import type { Strategy } from './strategy';

export const STRATEGY_NAMES = ['gsm', 'fixed', 'heuristic', 'ema', 'batch', 'mad', 'pace'] as const;
export type StrategyName = (typeof STRATEGY_NAMES)[number];

export const STRATEGIES: Record<StrategyName, Strategy> = { gsm, fixed, heuristic, ema, batch, mad, pace };
