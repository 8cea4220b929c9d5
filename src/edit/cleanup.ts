import type { GameRef } from '../data/gsm/line-fields';
import { lineWithId, type Line } from '../data/gsm/lines';
import type { Rollup } from '../data/rollup';
import { GuardedRegex } from '../data/search/guarded-regex';
import { UsageError, UserError } from '../errors';
import { titleOf } from '../stats/history';
import { duplicates, giantPastes, growingPrefixes, skippedPassages, type Detector, type Report } from './detectors';
import type { PlanningParts } from './parts';
import type { Plan, PlanTask } from './plan';
import { planEdit, type Planning, type Scope } from './planning';

export type Suspect = 'giant' | 'skipped' | 'prefixes';

/** Games are given by id. */
export type Cleanup =
  | { kind: 'duplicates'; windowSeconds: number }
  | { kind: 'regex' | 'strip'; pattern: string; caseSensitive?: boolean }
  | { kind: 'suspects'; suspects: Suspect[]; giantLength: number }
  | { kind: 'game' | 'finish'; game: string }
  | { kind: 'merge'; game: string; into: string }
  | { kind: 'session'; start: number; end: number }
  | { kind: 'lines'; ids: string[] };

const SUSPECT_NAMES = { giant: 'giant pastes', skipped: 'skipped passages', prefixes: 'growing prefixes' };

async function detect({ batches }: Planning, detectors: Detector[]): Promise<void> {
  for await (const lines of batches()) for (const line of lines) for (const detector of detectors) detector(line);
  for (const detector of detectors) detector(null);
}

const forEachLine = (planning: Planning, visit: (line: Line) => unknown): Promise<void> =>
  detect(planning, [(line) => line && visit(line)]);

async function applyPattern(
  { plan, batches }: Planning,
  cleanup: Cleanup & { kind: 'regex' | 'strip' },
): Promise<void> {
  if (cleanup.pattern === '') throw new UsageError('The pattern is empty and would match every line; type one.');
  const regex = new GuardedRegex(cleanup.pattern, cleanup.caseSensitive ? 'g' : 'gi');
  for await (const batch of batches()) {
    const lines = batch.filter((line) => line.stored[0] !== null);
    if (cleanup.kind === 'regex') {
      const matching = regex.run(lines.length, (pattern) => lines.filter(({ text }) => text.search(pattern) >= 0));
      for (const line of matching) plan.deleteLine(line);
    } else {
      const stripped = regex.run(lines.length, (pattern) => lines.map(({ text }) => text.replace(pattern, '')));
      lines.forEach((line, index) => stripped[index] !== line.text && plan.rewriteLine(line, stripped[index]!));
    }
  }
}

/** How a line should name the game that it is moved into. */
function referenceTo(rollup: Rollup, { gameOf }: Planning, game: string): GameRef {
  const { catalog, chunks } = rollup.state();
  const row = catalog.games.find(({ id }) => id === game);
  const latest = [...chunks.values()].flatMap((chunk) => chunk.games).findLast((ref) => gameOf(ref) === game);
  return row ? [row.id, row.sceneName ?? row.original ?? latest?.[1] ?? ''] : latest!;
}

/** Stages a cleanup and returns its description. */
async function stage(rollup: Rollup, planning: Planning, cleanup: Cleanup): Promise<string> {
  const { plan, gsm, history, gameOf } = planning;
  const report: Report = (line, note, needs) => plan.deleteLine(line, note, needs);
  const hasRow = (game: string): boolean => rollup.state().catalog.games.some(({ id }) => id === game);
  switch (cleanup.kind) {
    case 'duplicates':
      await detect(planning, [duplicates(cleanup.windowSeconds, gameOf, report)]);
      return `Delete duplicates ${Number.isFinite(cleanup.windowSeconds) ? `within ${cleanup.windowSeconds / 60} min` : 'at any distance'}`;
    case 'regex':
    case 'strip':
      await applyPattern(planning, cleanup);
      return cleanup.kind === 'regex'
        ? `Delete lines matching /${cleanup.pattern}/`
        : `Strip /${cleanup.pattern}/ from lines`;
    case 'suspects': {
      const giant = giantPastes(cleanup.giantLength, report);
      const detectors = { giant, skipped: skippedPassages(report), prefixes: growingPrefixes(gameOf, report) };
      await detect(
        planning,
        cleanup.suspects.map((suspect) => detectors[suspect]),
      );
      return `Delete ${cleanup.suspects.map((suspect) => SUSPECT_NAMES[suspect]).join(', ')}`;
    }
    case 'game':
      await forEachLine(planning, (line) => gameOf(line.ref) === cleanup.game && plan.deleteLine(line));
      if (hasRow(cleanup.game)) plan.changeRow('games', 'delete', cleanup.game);
      // A merge leaves such a game behind.
      if (hasRow(cleanup.game) && plan.isEmpty) plan.countGame(cleanup.game, 'has no lines');
      return `Delete the game ${titleOf(history, cleanup.game)}`;
    case 'merge': {
      if (cleanup.game === cleanup.into)
        throw new UsageError('A game cannot be merged into itself; name two different games.');
      const target = referenceTo(rollup, planning, cleanup.into);
      await forEachLine(planning, (line) => gameOf(line.ref) === cleanup.game && plan.moveLine(line, target));
      plan.notes.push('Lines that GSM records from the old scene later will go to the old game again.');
      return `Merge ${titleOf(history, cleanup.game)} into ${titleOf(history, cleanup.into)}`;
    }
    case 'finish': {
      const { id, title, completed } = history.games.get(cleanup.game)!;
      if (!hasRow(id))
        throw new UserError(`GSM has no record of ${title} to mark; open GSM's games page once, which creates it.`);
      if (!completed) {
        plan.changeRow('games', 'update', id, { completed: '1' });
        plan.countGame(id, 'finished');
      }
      return `Mark ${title} finished`;
    }
    case 'session':
      await forEachLine(
        planning,
        (line) => line.time >= cleanup.start && line.time <= cleanup.end && plan.deleteLine(line),
      );
      return 'Delete a session';
    case 'lines':
      for (const id of cleanup.ids) {
        const line = lineWithId(gsm, id);
        if (!line) throw new UserError(`There is no line with the id "${id}"; \`gsm-tui search --json\` shows ids.`);
        plan.deleteLine(line);
      }
      return 'Delete the chosen lines';
  }
}

/** Works out a cleanup, reading only. The caller applies or discards the plan. */
export function planCleanup(
  parts: PlanningParts,
  cleanup: Cleanup,
  scope: Scope = {},
  task: PlanTask = {},
): Promise<Plan> {
  return planEdit(parts, task, (planning) =>
    stage(parts.rollup, { ...planning, batches: () => planning.batches(scope) }, cleanup),
  );
}
