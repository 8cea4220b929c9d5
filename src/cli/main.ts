import { CommanderError } from 'commander';
import { codeOf, messageOf, UsageError, UserError } from '../core/errors';
import { printable } from '../text/cells';
import { sqliteProblem } from '../command/native-check';
import { buildProgram } from './program';

function report(error: unknown): number {
  // Commander has printed its own help or message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const known = error instanceof UserError ? error.message : sqliteProblem(error);
  const unexpected = (error instanceof Error && error.stack) || messageOf(error);
  const lines = known
    ? [known]
    : ['This is a bug; please report it with the output of `gsm-tui doctor`.', ...unexpected.split('\n')];
  process.stderr.write(`gsm-tui: ${lines.map(printable).join('\n')}\n`);
  return error instanceof UsageError ? 2 : 1;
}

/** Runs a command line, and leaves its result in `process.exitCode`. */
export async function runCommand(argv: string[]): Promise<void> {
  try {
    await buildProgram().parseAsync(argv, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}

export async function main(argv: string[]): Promise<void> {
  process.stdout.on('error', (error) => {
    // The reader has seen enough, as with `| head`, or the terminal has gone.
    const gone = ['EPIPE', 'EIO', 'EOF'].includes(codeOf(error));
    process.exit(gone ? 0 : report(new UserError(`The output cannot be written (${codeOf(error)}); check the disk.`)));
  });
  process.stderr.on('error', () => undefined);
  await runCommand(argv);
}
