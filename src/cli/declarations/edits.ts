import { Argument, type Command } from 'commander';
import { add, confirmable, forGame, group, ranged } from './declare';

export function declareEdits(program: Command): void {
  const clean = group(program, 'clean').description('remove or repair lines, after a preview');
  const operation = (usage: string, summary: string): Command =>
    confirmable(add(clean, usage, summary, () => import('../commands/clean')));
  /** An operation that looks through lines, and so can be narrowed. */
  const scan = (usage: string, summary: string): Command => ranged(forGame(operation(usage, summary)));
  const byPattern = (usage: string, summary: string): Command =>
    scan(usage, summary).option('--case-sensitive', 'do not ignore letter case');

  scan('duplicates', 'delete repeats of a line in the same game').option(
    '--window <minutes>',
    'how close a repeat must be, or "all"',
    '5',
  );
  byPattern('regex <pattern>', 'delete lines that match');
  byPattern('strip <pattern>', 'remove what matches from lines');
  scan('suspects', 'delete giant pastes, skipped passages and growing OCR prefixes')
    .addArgument(new Argument('[kinds...]', 'only these').choices(['giant', 'skipped', 'prefixes']))
    .option('--length <n>', 'from how many characters a line is a giant paste', '1000');
  operation('game <game>', 'delete a game and its lines');
  operation('session <time>', 'delete the session running at a time such as "2026-10-17 21:30"');
  operation('lines <id...>', 'delete lines by id');
  operation('merge <game> <into>', "move one game's lines into another");
  operation('finish <game>', 'mark a game finished');
  confirmable(add(program, 'undo', 'take back the newest edit, after a preview', () => import('../commands/undo')))
    .option('--list', 'list the edits that can be undone')
    .option('--recover', 'only roll back a write that a crash cut short');
}
