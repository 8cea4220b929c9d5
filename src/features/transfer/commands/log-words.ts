// A title needs no quotes, so the parser takes the 30m of `--time 1h 30m` for a part of it. This tells them apart.
import type { Command } from 'commander';
import type { Day } from '../../../core/calendar';
import { UsageError } from '../../../core/errors';
import { isTypedDate } from '../../../text/typed-date';
import { typedDuration } from '../../../text/typed-duration';
import { typedNumber } from '../../../text/typed-numbers';

/** Words that stand together on the command line, and the option whose value they follow, if any. */
interface Run {
  after?: { flag: string; value: string };
  words: string[];
}

const IS_VALUE: Record<string, (text: string, today: Day) => boolean> = {
  '--characters': (text) => typedNumber(text) >= 0,
  '--time': (text) => typedDuration(text) >= 0,
  '--date': isTypedDate,
};

function runsOf(program: Command): Run[] {
  const log = program.commands.find((command) => command.name() === 'log')!;
  const options = new Map([...program.options, ...log.options].map((option) => [option.long, option]));
  const rest = [...(program as Command & { rawArgs: string[] }).rawArgs];
  const runs: Run[] = [{ words: [] }];
  let isLog = false;
  while (rest.length > 0) {
    const word = rest.shift()!;
    const [flag = '', inline] = word.split(/=(.*)/s);
    const option = options.get(flag);
    if (word === '--') runs.push({ words: isLog ? rest.splice(0) : [] });
    else if (option)
      runs.push({ after: option.required ? { flag, value: inline ?? rest.shift()! } : undefined, words: [] });
    else if (isLog) runs.at(-1)!.words.push(word);
    else {
      isLog = true;
      runs.push({ words: [] });
    }
  }
  return runs.filter(({ words }) => words.length > 0);
}

/** The title of a `log` command line, and by option the values that were typed as several words. */
export function logWords(program: Command, today: Day): { title: string; values: Record<string, string> } {
  const continues = ({ after, words }: Run): boolean =>
    after !== undefined && (IS_VALUE[after.flag]?.([after.value, ...words].join(' '), today) ?? false);
  const runs = runsOf(program);
  const free = runs.filter(({ after }) => !after);
  const title = free.length > 0 ? free : [runs.find((run) => !continues(run)) ?? runs.at(-1)!];
  const values: Record<string, string> = {};
  for (const run of runs) {
    const { after, words } = run;
    if (!after) continue;
    const { flag, value } = after;
    if (title.includes(run)) {
      // A bare number after a unit starts the title, as in `--time 1h 13 Sentinels`.
      const starts = words
        .map((_, last) => words.slice(0, last + 1))
        .filter((start) => /\d$/.test(value) || /\D/.test(start.join('')));
      const doubtful = starts.find((start) => continues({ after, words: start }))?.join(' ');
      if (doubtful)
        throw new UsageError(`"${doubtful}" may be part of ${flag} ${value} or of the title; put the title first.`);
    } else if (continues(run)) values[flag.slice(2)] = [value, ...words].join(' ');
    else
      throw new UsageError(
        `"${words.join(' ')}" is left over after ${flag} ${value}; put the whole title first, and quote a value that has spaces.`,
      );
  }
  return { title: title.flatMap(({ words }) => words).join(' '), values };
}
