import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { examine } from './rules/examine';
import type { CountingRules } from '../../core/characters';
import type { Times } from '../../core/left-out';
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

/** Fewer than this take less work than starting a process. */
const PERIODS_TO_DELEGATE = 4;

/** A low ceiling makes the helper collect its garbage early. */
const HELPER_LIMITS = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 48 };

export interface HealthTask extends Task {
  /** The bundled `health-helper`. The dashboard gives none, leaving the other cores to the game and to drawing. */
  helperScript?: URL;
  /** Takes over the examining of many periods, to do it at a lower priority. */
  delegate?: (request: ExamineRequest) => Promise<PeriodResult[]>;
}

/** All that request needs, as plain values that a thread can be sent. */
export interface ExamineRequest {
  database: string;
  periods: Period[];
  chunks: ReadonlyMap<number, ChunkRecord>;
  games: readonly GsmGame[];
  counting: CountingRules;
  rollover: number;
  leftOut: readonly Times[];
}

export interface PeriodResult {
  tallies: Tally[];
  /** False if its text has changed since the rollup saw it, so that the result is not worth saving. */
  current: boolean;
}

export function examineInTurn(request: ExamineRequest, task: Task = {}): Promise<PeriodResult[]> {
  const { database, periods, chunks, games, counting, rollover, leftOut } = request;
  const rules = tallyRules(counting, rollover, leftOut);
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
export async function examinePeriods(request: ExamineRequest, task: HealthTask): Promise<PeriodResult[]> {
  const { periods } = request;
  if (periods.length === 0) return [];
  if (task.delegate && periods.length >= PERIODS_TO_DELEGATE) return task.delegate(request);
  if (!task.helperScript || periods.length < PERIODS_FOR_HELPER || availableParallelism() < 2) {
    return examineInTurn(request, task);
  }
  const half = Math.ceil(periods.length / 2);
  const later = { ...request, periods: periods.slice(half) };
  const helper = new Worker(task.helperScript, { workerData: later, resourceLimits: HELPER_LIMITS });
  const helped = new Promise<PeriodResult[] | null>((resolve) => {
    helper.once('message', resolve).once('error', () => resolve(null));
  });
  try {
    const earlier = await examineInTurn({ ...request, periods: periods.slice(0, half) }, task);
    // What a helper failed at is done again here, where the failure can be explained.
    return [...earlier, ...((await helped) ?? (await examineInTurn(later, task)))];
  } finally {
    await helper.terminate();
  }
}
