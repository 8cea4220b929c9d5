// The same questions put to the real GSM and to gsm-tui, on one library.
import { dirname } from 'node:path';
import { NEWEST, RealGsm } from '../scripts/checks/gsm/real-gsm';
import { median, ms, PROGRAM, smallLibrary, timeNode, type Results, type Subject } from './harness';

const ROUNDS = 3;
const SEARCHED = '先生';

/** GSM's route, and the command that answers the same question. */
const QUESTIONS: Record<string, [route: string, command: string[]]> = {
  Statistics: ['/api/stats', ['stats']],
  Kanji: ['/api/stats/kanji-grid', ['kanji']],
  Games: ['/api/games-management', ['games']],
  'A search': [`/api/search-sentences?q=${SEARCHED}`, ['search', SEARCHED]],
};

async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

const firstAndMedian = (times: number[]): string => `${ms(times[0]!)}, ${ms(median(times))}`;

export async function benchBesideGsm(subject: Subject, results: Results): Promise<void> {
  const library = smallLibrary(subject, 'beside-gsm');
  const timeOurs = (command: string[]): number => timeNode(library, [PROGRAM, '--offline', ...command, '--json']);
  const gsm = await RealGsm.start(NEWEST, dirname(library.database));
  try {
    const rollup = await timeOf(() => gsm.rollUp());
    results.set(`First rollup: GSM ${NEWEST}; gsm-tui`, `${ms(rollup)}; ${ms(timeOurs(['stats']))}`);
    // The first request loads GSM's web server.
    await gsm.get('/api/today-stats');
    for (const [question, [route, command]] of Object.entries(QUESTIONS)) {
      const theirs: number[] = [];
      const ours: number[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        theirs.push(await timeOf(() => gsm.get(route)));
        ours.push(timeOurs(command));
      }
      results.set(`${question}, first and median: GSM; gsm-tui`, `${firstAndMedian(theirs)}; ${firstAndMedian(ours)}`);
    }
  } finally {
    await gsm.stop();
  }
}
