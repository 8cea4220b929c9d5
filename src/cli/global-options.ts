import { Command, Option } from 'commander';
import { STRATEGY_NAMES } from '../afk/strategies';
import { printable } from '../text/cells';
import { RANGE_NAMES } from './names';

/** The program with the options that every command shares, and no command yet. */
export function withGlobalOptions(): Command {
  return new Command('gsm-tui')
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      outputError: (text, write) => write(`gsm-tui: ${printable(text.replace(/^error: /, '').trim())}; see --help.\n`),
    })
    .option('--db <path>', "gsm.db or its folder; the default is GSM's own")
    .option('--profile <folder>', "a GSM profile's folder, if GSM is started with one")
    .addOption(new Option('--demo', 'use a generated library').conflicts(['db', 'profile']))
    .option('--range <range>', `${RANGE_NAMES.join(', ')}, 2026-11, 2026 or FROM..TO`)
    .option('--from <date>', 'the first day')
    .option('--to <date>', 'the last day')
    .option('--afk <name>', STRATEGY_NAMES.join(', '))
    .option('--rollover <hour>', 'the hour at which a day starts')
    .option('--offline', 'use no network')
    .option('--ascii', 'draw without box and block characters')
    .option('--size <size>', 'columns and rows of the dashboard or a screenshot, as 100x30')
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV');
}
