import type { Command } from 'commander';
import { planLog } from '../import/log';
import { parseTypedDate } from '../../../text/typed-date';
import { durationSeconds } from '../../../text/typed-duration';
import { wholeNumber } from '../../../text/typed-numbers';
import { runEdit, type EditOptions } from '../../../command/edit-report';
import type { Invocation } from '../../../command/invocation';
import { logWords } from './log-words';
import { withReceivingLibrary } from './receiving-library';

interface LogOptions extends EditOptions {
  characters?: string;
  time?: string;
  date: string;
}

export function run({ options }: Invocation<LogOptions>, program: Command): Promise<void> {
  return withReceivingLibrary(options, async (library) => {
    const { title, values } = logWords(program, library.today);
    const { characters, time, date } = { ...options, ...values };
    const entry = {
      title,
      day: parseTypedDate(date, library.today),
      characters: characters === undefined ? 0 : wholeNumber(characters, '--characters'),
      seconds: time === undefined ? 0 : durationSeconds(time, '--time'),
    };
    await runEdit(library, options, (task) => planLog(library, entry, task));
  });
}
