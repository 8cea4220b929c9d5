import { EVERYTHING } from '../../core/scope';
import { count, plural } from '../../text/format';
import { isComplete } from './rules/counted-lines';
import type { Job } from '../../cron/job';
import { readVocabulary } from './vocabulary';
import { wordIndexOf } from './word-index';

/** A few seconds' work, for a `cron run` that somebody may be waiting for. */
const ROUTINE_LINES = 10_000;

export const wordIndex: Job = {
  name: 'word_index',
  description: 'Count the words of lines that are new or have changed',
  schedule: 'hourly',
  async run({ library, named, background, onProgress, signal }) {
    const mostLines = named || background ? undefined : ROUTINE_LINES;
    const progress = await wordIndexOf(library).count({ onProgress, signal, mostLines });
    const lines = plural(progress.lines, 'line');
    if (!isComplete(progress)) {
      const detail = `Counted ${count(progress.countedLines)} of ${lines}; \`gsm-tui cron run word_index\` does the rest.`;
      return { status: 'skipped', detail };
    }
    // The words on new cards need the tokenizer too, and the counts a pass over history. This spares a screen both.
    await readVocabulary(library, EVERYTHING, signal);
    return { status: 'done', detail: `The words of ${lines} are counted.` };
  },
};
