import type { Command } from 'commander';
import { add, addReport, ranged } from '../../../command/declare';
import { GOAL_KINDS } from '../rules/kinds';

export function declareGoals(program: Command): void {
  const goals = addReport(program, 'goals', "each goal, and today's quota", () => import('./goals'));
  const edit = (usage: string, summary: string): Command =>
    add(goals, usage, summary, () => import('./goal-edit')).option(
      '--yes',
      'make the change; without it, only preview',
    );
  const withTerms = (command: Command): Command =>
    ranged(command)
      .option('--name <name>', "the goal's name")
      .option('--game <game>', 'count only this game, or "none"')
      .option('--type <type>', 'count only this type of game, such as Manga, or "all"');
  const kinds = GOAL_KINDS.map(({ word }) => word).join(', ');

  withTerms(edit('add', 'add a goal to GSM, lasting for --range, or from --from (or today) to --to'))
    .argument('<kind>', kinds)
    .argument('[target]', "how many, such as 1M, 41万 or 1h30m; for finish, the game's length unless given");
  withTerms(edit('change <goal>', 'change a goal, by name or id; --range, --from and --to move its dates'))
    .option('--kind <kind>', kinds)
    .option('--target <target>', 'how many');
  edit('remove <goal>', 'remove a goal, by name or id');
}
