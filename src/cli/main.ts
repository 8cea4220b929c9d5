import { guardOutput, reportingFailure } from './failures';
import { buildProgram } from './program';

/** Runs a command line, and leaves its result in `process.exitCode`. */
export const runCommand = (argv: string[]): Promise<void> =>
  reportingFailure(() => buildProgram().parseAsync(argv, { from: 'user' }));

export function main(argv: string[]): Promise<void> {
  guardOutput();
  return runCommand(argv);
}
