import { isoDate } from '../../../core/calendar';
import { csvRecord, guardFormula } from '../../../data/csv-records';
import { dailyReading, type DailyReading } from './daily-reading';
import type { ExportFormat } from './format';

const VERBS: [RegExp, string][] = [
  [/visual ?novel/i, 'Playing'],
  [/manga|novel|book|non-?fiction/i, 'Reading'],
  [/anime|movie|show|drama/i, 'Watching'],
  [/audio/i, 'Listening'],
];

/** What was done, and to what kind of work, as in GSM's own export. */
function activityOf({ source }: DailyReading, type: string | null): { verb: string; kind: string } {
  if (source !== null) return { verb: 'Reading', kind: source === 'mokuro' ? 'Book' : 'Reading' };
  const kind = type?.trim() || 'Game';
  return { verb: VERBS.find(([pattern]) => pattern.test(kind))?.[1] ?? 'Playing', kind };
}

function languageName(code: string): string {
  const isCode = /^[a-z]{2,3}$/i.test(code);
  return ((isCode && new Intl.DisplayNames('en', { type: 'language' }).of(code)) || code).toUpperCase();
}

export const kechimochi: ExportFormat = {
  noun: 'row',
  header: ['Date', 'Log Name', 'Media Type', 'Duration', 'Language', 'Characters', 'Activity Type'],
  lineBreak: '\n',
  records(input) {
    const language = guardFormula(languageName(input.language));
    const records = dailyReading(input).map((read) => {
      const { verb, kind } = activityOf(read, input.history.games.get(read.game)?.type ?? null);
      const minutes = Math.round(read.seconds / 60);
      return csvRecord([
        isoDate(read.day),
        guardFormula(read.title),
        verb,
        minutes,
        language,
        read.characters,
        guardFormula(kind),
      ]);
    });
    return [records];
  },
};
