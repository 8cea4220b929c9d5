import { planLog } from '../import/log';
import { parseTypedDate } from '../../../text/typed-date';
import { durationSeconds } from '../../../text/typed-duration';
import { wholeNumber } from '../../../text/typed-numbers';
import { runEdit, type EditOptions } from '../../../command/edit-report';
import type { Invocation } from '../../../command/invocation';
import { withReceivingLibrary } from './receiving-library';

interface LogOptions extends EditOptions {
  characters?: string;
  time?: string;
  date: string;
}

export function run({ args, options }: Invocation<LogOptions>): Promise<void> {
  const characters = options.characters === undefined ? 0 : wholeNumber(options.characters, '--characters');
  const seconds = options.time === undefined ? 0 : durationSeconds(options.time, '--time');
  return withReceivingLibrary(options, async (library) => {
    const entry = { title: args.join(' '), day: parseTypedDate(options.date, library.today), characters, seconds };
    await runEdit(library, options, (task) => planLog(library, entry, task));
  });
}
