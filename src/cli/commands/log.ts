import { planLog } from '../../edit/import/log';
import { parseTypedDate } from '../../stats/typed-date';
import { durationSeconds } from '../../text/typed-duration';
import { wholeNumber } from '../../text/typed-numbers';
import { confirmed, outcomeLines, previewReport, type EditOptions } from '../edit-report';
import type { Invocation } from '../invocation';
import { print } from '../output';
import { withProgress } from '../progress-bar';
import { withReceivingLibrary } from '../receiving-library';

interface LogOptions extends EditOptions {
  characters?: string;
  time?: string;
  date: string;
}

export function run({ args, options }: Invocation<LogOptions>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  const characters = options.characters === undefined ? 0 : wholeNumber(options.characters, '--characters');
  const seconds = options.time === undefined ? 0 : durationSeconds(options.time, '--time');
  return withReceivingLibrary(options, async (library) => {
    const entry = { title: args.join(' '), day: parseTypedDate(options.date, library.today), characters, seconds };
    const plan = await withProgress('Counting', (task) => planLog(library, entry, task));
    const applied = await confirmed(library, plan, options);
    const fields = { changed: applied?.changed ?? 0, applied: applied !== null, backup: applied?.backup ?? null };
    await print(options, previewReport(plan.preview, limit, fields, outcomeLines(plan.preview, applied)));
  });
}
