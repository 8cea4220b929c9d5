import type { Command } from 'commander';
import { add, type Loader } from '../../../command/declare';

const load: Loader = () => import('./backlog');

export function declareBacklog(program: Command): void {
  const withTerms = (command: Command): Command =>
    command
      .option('--daily <time>', 'your reading time a day, such as 1h30m; by default, as lately')
      .option('--by <date>', 'a deadline, to see what fits');
  const backlog = withTerms(add(program, 'backlog', 'what you mean to read, and when each would be finished', load));
  withTerms(add(backlog, 'add [game]', 'add a game at the end', load)).option(
    '--deck <id>',
    'add a title on Jiten instead, by its deck id',
  );
  withTerms(add(backlog, 'remove <title>', 'take a title out', load));
}
