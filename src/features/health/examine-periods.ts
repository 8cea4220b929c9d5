import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { examine } from './rules/examine';
import type { CountingRules } from '../../core/characters';
import type { ChunkRecord } from '../../data/rollup/piece';
import { gameResolver } from '../../data/rollup/games';
import type { GsmGame } from '../../data/gsm/catalog';
import { withDatabase } from '../../data/gsm/database';
import { checkpoint, type Task } from '../../data/progress';
import { readChunkLines } from './chunk-lines';
import { linesOfPeriods, type GameLine } from './period-lines';
import type { Period } from './periods';
import { talliesOf, tallyRules, type Tally } from './tallies';

/** Fewer periods than this are done before a thread has started. */
const PERIODS_FOR_HELPER = 20;

/** A low ceiling makes the helper collect its garbage early. */
const HELPER_LIMITS = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 48 };

export interface SurveyTask extends Task {
  /** The bundled `health-helper`. The dashboard gives none, leaving the other cores to the game and to drawing. */
  helperScript?: URL;
}

/** All that examining needs, as plain values that a thread can be sent. */
export interface Examining {
  database: string;
  periods: Period[];
  chunks: ReadonlyMap<number, ChunkRecord>;
  games: readonly GsmGame[];
  counting: CountingRules;
  rollover: number;
}

export interface PeriodResult {
  tallies: Tally[];
  /** False if its text has changed since the rollup saw it, so that the result is not worth saving. */
  current: boolean;
}

export function examineInTurn(examining: Examining, task: Task = {}): Promise<PeriodResult[]> {
  const { database, periods, chunks, games, counting, rollover } = examining;
  const rules = tallyRules(counting, rollover);
  const gameOf = gameResolver(
    games,
    [...chunks.values()].flatMap((chunk) => chunk.games),
  );
  return withDatabase(database, async (gsm) => {
    const overtaken = new Set<number>();
    const readChunk = (chunk: number): GameLine[] => {
      const { lines, current } = readChunkLines(gsm, chunk, chunks.get(chunk)!);
      if (!current) overtaken.add(chunk);
      return lines;
    };
    const results: PeriodResult[] = [];
    for (const [period, byGame] of linesOfPeriods(periods, { readChunk, gameOf, rollover })) {
      results.push({
        tallies: [...byGame].flatMap(([game, lines]) => talliesOf(game, examine(lines).sightings, period.days, rules)),
        current: !period.chunks.some((chunk) => overtaken.has(chunk)),
      });
      await checkpoint(task, results.length / periods.length);
    }
    return results;
  });
}

/** A result for each period, in order. Given a script to run, a helper thread takes the later half. */
export async function examinePeriods(examining: Examining, task: SurveyTask): Promise<PeriodResult[]> {
  const { periods } = examining;
  if (periods.length === 0) return [];
  if (!task.helperScript || periods.length < PERIODS_FOR_HELPER || availableParallelism() < 2) {
    return examineInTurn(examining, task);
  }
  const half = Math.ceil(periods.length / 2);
  const later = { ...examining, periods: periods.slice(half) };
  const helper = new Worker(task.helperScript, { workerData: later, resourceLimits: HELPER_LIMITS });
  const helped = new Promise<PeriodResult[] | null>((resolve) => {
    helper.once('message', resolve).once('error', () => resolve(null));
  });
  try {
    const earlier = await examineInTurn({ ...examining, periods: periods.slice(0, half) }, task);
    // What a helper failed at is done again here, where the failure can be explained.
    return [...earlier, ...((await helped) ?? (await examineInTurn(later, task)))];
  } finally {
    await helper.terminate();
  }
}
