import type { Command } from 'commander';
import { add, sized, type Loader } from '../../../command/declare';

export function declareNow(program: Command, loadDashboard: Loader): void {
  const load: Loader = () => (now.getOptionValue('watch') ? loadDashboard() : import('./now'));
  const now: Command = sized(add(program, 'now', 'the running session in one line, for a status bar', load)).option(
    '--watch',
    'follow it on a screen of its own',
  );
}
