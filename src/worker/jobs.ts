import { ankiSync } from '../features/anki/job';
import { prepareSearch } from '../features/search/prepare-search';
import { jitenSync } from '../features/jiten/job';
import type { Job } from '../cron/job';
import { wordIndex } from '../features/words/job';

export const dailyRollup: Job = {
  name: 'daily_rollup',
  description: 'Count every day that is missing or has changed',
  schedule: 'daily',
  async run(context) {
    const { days } = await context.library.histories.fresh(context);
    await prepareSearch(context.library, context);
    return { status: 'done', detail: `${days.length} ${days.length === 1 ? 'day is' : 'days are'} up to date.` };
  },
};

export const JOBS: readonly Job[] = [dailyRollup, jitenSync, ankiSync, wordIndex];
