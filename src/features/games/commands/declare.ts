import type { Command } from 'commander';
import { addReport } from '../../../command/declare';

export function declareGames(program: Command): void {
  addReport(program, 'games', 'each game, with progress and time left', () => import('./games')).option(
    '--status <status>',
    'only those that are in_progress, completed, planned, on_hold or dropped',
  );
}
