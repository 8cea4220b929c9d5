import type { Command } from 'commander';
import { add, type Loader } from '../../../command/declare';
import type { Job } from '../../../cron/job';

const load: Loader = () => import('./jiten');

/** `jiten sync` reports the state of every job, so it is told what they are. */
export function declareJiten(program: Command, loadJobs: () => Promise<readonly Job[]>): void {
  const loadSync: Loader = async () => (await import('./sync')).syncCommand(await loadJobs());
  const jiten = program.command('jiten').description('look up how long a title would take, and link games');
  const search = add(jiten, 'search <title...>', 'length, difficulty and your time for a title', load, true);
  search.option('--page <n>', 'page of results', '1');
  add(jiten, 'coverage <deck>', "how much of a title's text you know, and its new words", () => import('./coverage'))
    .option('--refresh', 'fetch its words again, though they are kept')
    .option('--limit <n>', 'at most this many new words; 20 unless --json or --csv is given');
  add(jiten, 'link <game> <deck>', 'link a game to a deck id from a search', load);
  add(jiten, 'unlink <game>', "drop a game's link", load);
  add(jiten, 'length <game> <characters>', "type a game's length; 0 removes it", load);
  add(jiten, 'sync', 'refresh linked games now', loadSync).option('--force', 'finished games too');
  add(jiten, 'difficulty', 'your speed at each difficulty', load);
}
