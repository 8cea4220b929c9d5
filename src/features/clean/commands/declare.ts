import { Argument, Option, type Command } from 'commander';
import { add, confirmable, forGame, group, ranged, refusesRange } from '../../../command/declare';

export function declareClean(program: Command): void {
  const clean = group(program, 'clean').description('remove or repair lines, after a preview');
  const operation = (usage: string, summary: string): Command =>
    confirmable(add(clean, usage, summary, () => import('./clean')));
  /** An operation that looks through lines, and so can be narrowed. */
  const scan = (usage: string, summary: string): Command => ranged(forGame(operation(usage, summary)));
  /** An operation on all the lines that its arguments name. */
  const whole = (usage: string, summary: string): Command => refusesRange(operation(usage, summary));
  const byPattern = (usage: string, summary: string): Command =>
    scan(usage, summary).option('--case-sensitive', 'do not ignore letter case');

  scan('duplicates', 'delete lines that were captured again a moment later')
    .option('--window <minutes>', 'delete every repeat this close, or "all"')
    .addOption(new Option('--wide', 'the same as --window 5').conflicts('window'));
  byPattern('regex <pattern>', 'delete lines that match');
  byPattern('strip <pattern>', 'remove what matches from lines');
  byPattern('replace <pattern> <with>', 'replace what matches; groups are $1 or \\1');
  scan('suspects', 'delete giant pastes, skipped passages and growing OCR prefixes')
    .addArgument(new Argument('[kinds...]', 'only these').choices(['giant', 'skipped', 'prefixes']))
    .option('--length <n>', 'from how many characters a line is a giant paste (default: 1000)')
    .option('--wide', 'take any line that the next begins with for a prefix');
  whole('game <game>', 'delete a game, its lines and its archive');
  whole('session <time>', 'delete the session running at a time such as "2026-10-17 21:30"');
  whole('lines <id...>', 'delete lines by id');
  whole('merge <game> <into>', "move one game's lines into another");
  operation('finish <game>', 'mark a game finished');
  operation('status <game> <status>', 'mark a game in_progress, completed, planned, on_hold or dropped');
  whole('rename <game> <title>', "change a game's title; GSM's next line still joins it");

  const undo = add(
    program,
    'undo [file]',
    'take back the newest edit, or put back what only a listed file has, after a preview',
    () => import('./undo'),
  );
  confirmable(refusesRange(undo, 'prune'))
    .option('--list', 'list the edits that can be undone, and apart the files that do not apply')
    .option('--prune', 'free space by forgetting all but the newest edits, or the file named')
    .option('--keep <n>', 'how many edits --prune keeps (default: 5)')
    .option('--recover', 'only roll back a write that a crash cut short');

  const backups = group(program, 'backups').description('list or restore the copies that edits take');
  const loadBackups = () => import('./backups');
  add(backups, 'list', 'list the backups of this database', loadBackups, true);
  const restore = add(
    backups,
    'restore [backup]',
    'put a backup in place of gsm.db, by name, date or path; the newest sound one by default',
    loadBackups,
  );
  refusesRange(restore).option('--yes', 'make the change; without it, only preview');
}
