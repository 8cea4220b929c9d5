import { ankiSync } from '../features/anki/job';
import { dailyRollup } from './daily-rollup';
import { jitenSync } from '../features/jiten/job';
import type { Job } from '../cron/job';
import { wordIndex } from '../features/words/job';

export const JOBS: readonly Job[] = [dailyRollup, jitenSync, ankiSync, wordIndex];
