import { InvalidArgumentError, Option, type Command } from 'commander';
import { EXPORT_NAMES } from '../export/names';
import { DECIMAL_MARKS, TIME_UNITS } from '../import/options';
import { add, confirmable, forGame, group, ranged, refusesRange } from '../../../command/declare';

function year(text: string): number {
  const digits = text.normalize('NFKC').trim();
  if (!/^(19|20)\d\d$/.test(digits)) throw new InvalidArgumentError('Give a year such as 2024');
  return Number(digits);
}

const oneMore = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function declareImport(program: Command): void {
  const summary = 'import a spreadsheet, or an export of exSTATic, Kechimochi, Mokuro or ttu, after a preview';
  ranged(confirmable(add(program, 'import <file>', summary, () => import('./import'))))
    .option('--activity <name>', 'take only this activity of a log; repeat it for more', oneMore)
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--with-deleted', 'also take lines that you have deleted here')
    .option('--encoding <name>', 'if it is not UTF-8, UTF-16 or Shift_JIS')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy', 'ymd']))
    .option('--year <year>', "the first row's year, if dates have none", year)
    .addOption(new Option('--decimal-mark <mark>', 'how to read 1,234').choices(Object.keys(DECIMAL_MARKS)))
    .addOption(new Option('--time-unit <unit>', "of a sheet's times").choices(Object.keys(TIME_UNITS)))
    .option('--title <title>', "for a sheet's rows that have none")
    .option('--date-column <column>', "a sheet's column of dates, by heading or number")
    .option('--title-column <column>', 'its column of titles, or "none"')
    .option('--characters-column <column>', 'its column of characters, or "none"')
    .option('--time-column <column>', 'its column of times, or "none"');
}

export function declareTransfer(program: Command): void {
  declareImport(program);

  confirmable(add(program, 'log <title...>', 'record reading by hand, after a preview', () => import('./log')))
    .option('--characters <n>', 'how many you read, such as 12000 or 1.2万')
    .option('--time <time>', 'for how long, such as 1h30m')
    .option('--date <date>', 'on which day', 'today');

  const loadEntries = () => import('./entries');
  ranged(forGame(add(program, 'entries', 'list logged and imported reading, newest first', loadEntries)));
  refusesRange(
    confirmable(
      add(group(program, 'clean'), 'entries <id...>', 'delete logged or imported entries by id', loadEntries),
    ),
  );

  const summary = 'write lines or daily figures as CSV, for another program';
  ranged(forGame(add(program, 'export [file]', summary, () => import('./export'))))
    .addOption(
      new Option('--format <format>', 'the program that is to read it').choices(EXPORT_NAMES).default('exstatic'),
    )
    .option('--force', 'replace the file if it exists');
}
