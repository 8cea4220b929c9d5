import { Option, type Command } from 'commander';
import { UsageError } from '../core/errors';
import { hasRange, type Invocation } from './invocation';
import { checkSqliteVersion } from './native-check';
import { warnIgnored } from './output';

/** Each command is loaded when it runs, so that none pays for another's imports. */
export type Loader = () => Promise<{ run(invocation: Invocation<never>, program: Command): Promise<void> }>;

const runnable = new WeakSet<Command>();
const takesRange = new WeakSet<Command>();
const takesSize = new WeakSet<Command>();
const rangeRefusers = new WeakMap<Command, string | undefined>();

/** Declares that a command obeys --range, --from and --to. Any other ignores them, with a warning. */
export function ranged(command: Command): Command {
  takesRange.add(command);
  return command;
}

/** Declares that a command obeys --size. Any other ignores it, with a warning. */
export function sized(command: Command): Command {
  takesSize.add(command);
  return command;
}

/**
 * Marks an edit that a range cannot narrow, so that ignoring one would change more than was asked. If only one of the
 * command's flags makes it such an edit, `withFlag` names it, as `prune`.
 */
export function refusesRange(command: Command, withFlag?: string): Command {
  rangeRefusers.set(command, withFlag);
  return command;
}

const ancestry = (command: Command): Command[] => (command.parent ? [...ancestry(command.parent), command] : [command]);

/** The words that run a command, as `clean game`. */
export const fullName = (command: Command): string =>
  ancestry(command)
    .slice(1)
    .map((step) => step.name())
    .join(' ');

/** What is typed to get the edit that refuses a range, as `undo --prune`; null if the command has none. */
export function rangeRefuser(command: Command): string | null {
  if (!rangeRefusers.has(command)) return null;
  const flag = rangeRefusers.get(command);
  return fullName(command) + (flag ? ` --${flag}` : '');
}

function checkRange(command: Command): void {
  const flag = rangeRefusers.get(command);
  if (rangeRefusers.has(command) && hasRange(command.optsWithGlobals()) && (!flag || command.getOptionValue(flag)))
    throw new UsageError(`\`${rangeRefuser(command)}\` takes no range, and would reach beyond it; leave it out.`);
}

/** Whether a command has a use for an option of `owner`, which is itself, its group or the program. */
function hasUseFor(command: Command, option: Option, owner: Command): boolean {
  if (owner.parent) return command.options.some(({ long }) => long === option.long);
  if (['range', 'from', 'to'].includes(option.name())) return takesRange.has(command);
  return option.name() !== 'size' || takesSize.has(command);
}

/** The options to run a command with. Those that it has no use for are left out, with a warning. */
function usefulOptions(command: Command): object {
  const options = command.optsWithGlobals();
  for (const owner of ancestry(command))
    for (const option of owner.options) {
      const key = option.attributeName();
      if (owner.getOptionValueSource(key) !== 'cli' || hasUseFor(command, option, owner)) continue;
      warnIgnored(option.long!, `\`${fullName(command)}\` has no use for it`);
      delete options[key];
    }
  return options;
}

export function runs(command: Command, load: Loader): Command {
  runnable.add(command);
  return command.action(async () => {
    const [stray] = command.parent ? [] : command.args;
    if (stray !== undefined) throw new UsageError(`There is no command "${stray}"; see \`gsm-tui --help\`.`);
    checkRange(command);
    const options = usefulOptions(command);
    checkSqliteVersion();
    const args = (command.processedArgs as (string | string[] | undefined)[]).flat().filter((arg) => arg !== undefined);
    await (await load()).run({ name: command.name(), args, options: options as never }, ancestry(command)[0]!);
  });
}

/** Every command under `parent` that does something itself. `words` is one, though it has subcommands; `clean` is not. */
export const runnableCommands = (parent: Command): Command[] =>
  parent.commands.flatMap((command) => [...(runnable.has(command) ? [command] : []), ...runnableCommands(command)]);

export function add(parent: Command, usage: string, summary: string, load: Loader, isDefault = false): Command {
  return runs(parent.command(usage, { isDefault }).description(summary), load);
}

/** Adds a command that obeys the range. */
export const addReport = (parent: Command, usage: string, summary: string, load: Loader): Command =>
  ranged(add(parent, usage, summary, load));

export const forGame = (command: Command): Command => command.option('--game <game>', 'only this game, by title or id');

export const lastMetOrder = (): Option =>
  new Option('--sort <order>', 'last-seen starts with what was last met longest ago').choices(['count', 'last-seen']);

export const confirmable = (command: Command): Command =>
  command
    .option('--yes', 'make the change; without it, only preview')
    .option('--limit <n>', 'lines to list in the preview', '20');

/** The command that groups others under a name, such as `clean`. It is made by whoever asks first. */
export function group(program: Command, name: string): Command {
  return program.commands.find((command) => command.name() === name) ?? program.command(name);
}
