import { isoDate } from '../../../core/calendar';
import { foldTitle } from '../../../core/fold-title';
import { csvRecord, guardFormula } from '../../../data/csv-records';
import { dailyReading } from './daily-reading';
import type { ExportFormat } from './format';

/** Kechimochi shows a speed only for Reading, which is also what it calls playing a visual novel. */
function activityOf(gameType: string): string {
  if (/anime|movie|show|drama/i.test(gameType)) return 'Watching';
  return /audio/i.test(gameType) ? 'Listening' : 'Reading';
}

function languageName(code: string): string {
  const isCode = /^[a-z]{2,3}$/i.test(code);
  return (isCode && new Intl.DisplayNames('en', { type: 'language' }).of(code)) || code;
}

export const kechimochi: ExportFormat = {
  noun: 'row',
  header: ['Date', 'Log Name', 'Media Type', 'Duration', 'Language', 'Characters', 'Activity Type'],
  lineBreak: '\n',
  records(input) {
    const language = guardFormula(languageName(input.language));
    // Kechimochi refuses a whole file for one title with two default activities, or one row with no figures.
    const defaults = new Map<string, string>();
    const records = dailyReading(input).flatMap(({ day, game, title, characters, seconds }) => {
      const minutes = Math.round(seconds / 60);
      if (minutes === 0 && characters === 0) return [];
      const activity = activityOf(input.history.games.get(game)?.type ?? '');
      const work = foldTitle(title);
      if (!defaults.has(work)) defaults.set(work, activity);
      return csvRecord([
        isoDate(day),
        guardFormula(title),
        defaults.get(work)!,
        minutes,
        language,
        characters,
        activity,
      ]);
    });
    return [records];
  },
};
