import { ankiSync } from './anki-sync';
import { dailyRollup } from './daily-rollup';
import { jitenSync } from './jiten-sync';
import type { Job } from './job';
import { wordIndex } from './word-index';

export const JOBS: readonly Job[] = [dailyRollup, jitenSync, ankiSync, wordIndex];
