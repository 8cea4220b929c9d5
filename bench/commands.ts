import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { removeTree } from '../src/data/remove';
import {
  emptyStore,
  median,
  ms,
  peakMegabytes,
  PROGRAM,
  SEARCHES,
  timeNode,
  times,
  type Results,
  type Subject,
} from './harness';
import { Recorder } from './recorder';

const ROW_LOOP = `const db = new (require('better-sqlite3'))(process.env.GSM_TUI_DB, { readonly: true });
  for (const row of db.prepare('SELECT timestamp, game_id, line_text FROM game_lines').raw().iterate());`;

interface Trial {
  args: string[];
  /** Sets the scene for each run, and is not timed. */
  before?: () => unknown;
}

/** Whole commands against the bare row loop: medians of runs taken in turn, so that a busy moment hits the loop too. */
async function againstLoop(
  subject: Subject,
  results: Results,
  rounds: number,
  trials: Record<string, Trial>,
): Promise<void> {
  const loops: number[] = [];
  const rows = Object.entries(trials).map(([row, trial]) => ({ row, ...trial, elapsed: [] as number[], peak: 0 }));
  for (let round = 1; round <= rounds; round++) {
    loops.push(timeNode(subject, ['-e', ROW_LOOP]));
    if (round === rounds) results.set('Baseline: bare row loop', ms(median(loops)));
    for (const trial of rows) {
      await trial.before?.();
      const { elapsed, megabytes } = peakMegabytes(subject, ['--offline', ...trial.args]);
      trial.elapsed.push(elapsed);
      trial.peak = Math.max(trial.peak, megabytes);
      if (round === rounds) results.set(trial.row, `${times(median(trial.elapsed), median(loops))}, ${trial.peak} MB`);
    }
  }
}

const rollUp = (subject: Subject): number => timeNode(subject, [PROGRAM, 'stats']);

export async function benchRollup(subject: Subject, results: Results): Promise<void> {
  const recorder = new Recorder(subject.database);
  const addLine = async (): Promise<void> => {
    recorder.record();
    await sleep(300);
  };
  await againstLoop(subject, results, 3, {
    'First rollup, `stats`': { args: ['stats'], before: () => emptyStore(subject) },
    'First rollup, `stats --json`': { args: ['stats', '--json'], before: () => emptyStore(subject) },
    'First `health`, after the rollup': { args: ['health'] },
    '`stats --json --range week` just after a new line': {
      args: ['stats', '--json', '--range', 'week'],
      before: addLine,
    },
  });
  recorder.sqlite.close();
}

export async function benchWarm(subject: Subject, results: Results): Promise<void> {
  // A file written to just now is not yet trusted to stay as it is.
  await sleep(500);
  rollUp(subject);
  const bare: number[] = [];
  const years: number[] = [];
  for (let days = 360; days <= 370; days++) {
    bare.push(timeNode(subject, ['-e', '0']));
    years.push(timeNode(subject, [PROGRAM, 'stats', '--json', '--range', `${days}d`]));
  }
  results.set('Baseline: `node -e 0`', ms(median(bare)));
  results.set('`stats --json` for a year not asked for before', times(median(years), median(bare)));
}

export async function benchSearchCommand(subject: Subject, results: Results): Promise<void> {
  const rollUpAnew = (): void => {
    emptyStore(subject);
    rollUp(subject);
  };
  await againstLoop(subject, results, 3, {
    "A library's first `search`, which also makes the filters": { args: ['search', '潜水艦'], before: rollUpAnew },
  });
  const trials = SEARCHES.map(({ kind, text, regex }): [string, Trial] => [
    `\`search\`: ${kind}`,
    { args: ['search', text, ...(regex ? ['--regex'] : [])] },
  ]);
  await againstLoop(subject, results, 3, Object.fromEntries(trials));
}

export function benchEdits(subject: Subject, results: Results): Promise<void> {
  const file = join(subject.scratch, 'export.csv');
  rollUp(subject);
  return againstLoop(subject, results, 1, {
    'Preview of `clean duplicates --window all`': { args: ['clean', 'duplicates', '--window', 'all'] },
    '`export`': { args: ['export', file], before: () => removeTree(file) },
  });
}
