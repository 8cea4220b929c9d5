import { CommanderError } from 'commander';
import { codeOf, messageOf, UsageError, UserError } from '../core/errors';
import { printable } from '../text/cells';
import { sqliteProblem } from '../command/native-check';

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

/** Runs a command, and leaves its result in `process.exitCode`. */
export async function reportingFailure(command: () => Promise<unknown>): Promise<void> {
  try {
    await command();
  } catch (error) {
    process.exitCode = report(error);
  }
}

export function guardOutput(): void {
  process.stdout.on('error', (error) => {
    // The reader has seen enough, as with `| head`, or the terminal has gone.
    const gone = ['EPIPE', 'EIO', 'EOF'].includes(codeOf(error));
    process.exit(gone ? 0 : report(new UserError(`The output cannot be written (${codeOf(error)}); check the disk.`)));
  });
  process.stderr.on('error', () => undefined);
}
