import { Option, type Command } from 'commander';
import { add, confirmable, forGame, ranged } from './declare';

export function declareTransfer(program: Command): void {
  const importing = add(
    program,
    'import <file>',
    "import exSTATic's lines or stats CSV, after a preview",
    () => import('../commands/import'),
  );
  confirmable(importing)
    .option('--encoding <name>', 'if it is not UTF-8, UTF-16 or Shift_JIS')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy', 'ymd']));

  const exporting = add(
    program,
    'export [file]',
    "write lines in exSTATic's CSV format",
    () => import('../commands/export'),
  );
  ranged(forGame(exporting)).option('--force', 'replace the file if it exists');
}
