// A status bar starts `now` every few seconds, and most of that would go on compiling the other commands.
import { runs } from '../command/declare';
import * as now from '../features/now/commands/now';
import { guardOutput, reportingFailure } from './failures';
import { withGlobalOptions } from './global-options';

/** Runs a plain `now`, and hands any other command line to the whole program. */
export function main(argv: string[]): Promise<void> {
  return reportingFailure(async () => {
    const { operands, unknown } = withGlobalOptions().parseOptions(argv);
    if ([...operands, ...unknown].join() !== 'now') return (await import('./main.js')).main(argv);
    guardOutput();
    const program = withGlobalOptions();
    runs(program.command('now'), async () => now);
    await program.parseAsync(argv, { from: 'user' });
  });
}
