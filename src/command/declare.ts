import type { Command } from 'commander';
import { UsageError } from '../core/errors';
import { hasRange, type GlobalOptions, type Invocation } from './invocation';
import { checkSqliteVersion } from './native-check';

/** Each command is loaded when it runs, so that none pays for another's imports. */
export type Loader = () => Promise<{ run(invocation: Invocation<never>, program: Command): Promise<void> }>;

const takesRange = new WeakSet<Command>();
const takesSize = new WeakSet<Command>();

/** Declares that a command obeys --range, --from and --to. Any other refuses them. */
export function ranged(command: Command): Command {
  takesRange.add(command);
  return command;
}

/** Declares that a command obeys --size. Any other refuses it. */
export function sized(command: Command): Command {
  takesSize.add(command);
  return command;
}

export const obeysRange = (command: Command): boolean => takesRange.has(command);

const ancestry = (command: Command): Command[] => (command.parent ? [...ancestry(command.parent), command] : [command]);

function refuseIgnoredOptions(command: Command, options: GlobalOptions): void {
  const words = ancestry(command).map((step) => step.name());
  const refuse = (what: string): UsageError =>
    new UsageError(`\`${words.slice(1).join(' ')}\` takes no ${what}; leave it out.`);
  if (hasRange(options) && !takesRange.has(command)) throw refuse('range');
  if (options.size !== undefined && !takesSize.has(command)) throw refuse('--size');
}

export function runs(command: Command, load: Loader): Command {
  return command.action(async () => {
    const [stray] = command.parent ? [] : command.args;
    if (stray !== undefined) throw new UsageError(`There is no command "${stray}"; see \`gsm-tui --help\`.`);
    const options = command.optsWithGlobals();
    refuseIgnoredOptions(command, options);
    checkSqliteVersion();
    const args = (command.processedArgs as (string | string[] | undefined)[]).flat().filter((arg) => arg !== undefined);
    await (await load()).run({ name: command.name(), args, options: options as never }, ancestry(command)[0]!);
  });
}

export function add(parent: Command, usage: string, summary: string, load: Loader, isDefault = false): Command {
  return runs(parent.command(usage, { isDefault }).description(summary), load);
}

/** Adds a command that obeys the range. */
export const addReport = (parent: Command, usage: string, summary: string, load: Loader): Command =>
  ranged(add(parent, usage, summary, load));

export const forGame = (command: Command): Command => command.option('--game <game>', 'only this game, by title or id');

export const confirmable = (command: Command): Command =>
  command
    .option('--yes', 'make the change; without it, only preview')
    .option('--limit <n>', 'lines to list in the preview', '20');

/** The command that groups others under a name, such as `clean`. It is made by whoever asks first. */
export function group(program: Command, name: string): Command {
  return program.commands.find((command) => command.name() === name) ?? program.command(name);
}
