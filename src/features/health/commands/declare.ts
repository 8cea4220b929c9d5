import { Argument, type Command } from 'commander';
import { REPAIR_KINDS } from '../rules/kinds';
import { add, confirmable, forGame, group, ranged } from '../../../command/declare';

export function declareHealth(program: Command): void {
  const summary = 'find what faulty text capture has done to the figures';
  ranged(forGame(add(program, 'health', summary, () => import('./health'))));
  const repair = add(
    group(program, 'clean'),
    'repair',
    'join, trim and remove what faulty capture stored, leaving what was read',
    () => import('./repair'),
  );
  ranged(forGame(confirmable(repair))).addArgument(
    new Argument('[kinds...]', 'only these; wrong-clock is repaired only if named').choices(REPAIR_KINDS),
  );
}
