import { scopeFrom, type Scope } from '../../core/scope';
import { lineWithId } from '../../data/gsm/lines';
import { UserError } from '../../core/errors';
import type { GameStatus } from '../../core/game-status';
import { plural } from '../../text/format';
import { stageDuplicates } from './duplicates';
import { stageGameDeletion, stageMerge, stageRename, stageStatus } from './games';
import { stageMatching, stageReplacing, type LinePattern } from './patterns';
import { findSuspects, type SuspectOptions } from './detectors';
import type { Plan, PlanningParts, PlanTask } from '../../edit/plan';
import { planEdit, type Planning } from '../../edit/planning';

/** A cleanup to plan. Games are given by id. Duplicates without a window are only lines captured twice in a moment. */
export type Cleanup =
  | { kind: 'duplicates'; windowSeconds?: number }
  | ({ kind: 'regex' | 'strip' } & LinePattern)
  | ({ kind: 'replace'; replacement: string } & LinePattern)
  | ({ kind: 'suspects' } & SuspectOptions)
  | { kind: 'game' | 'finish'; game: string }
  | { kind: 'status'; game: string; status: GameStatus }
  | { kind: 'rename'; game: string; title: string }
  | { kind: 'merge'; game: string; into: string }
  | { kind: 'session'; start: number; end: number }
  | { kind: 'lines'; ids: string[] };

const SUSPECT_NAMES = { giant: 'giant pastes', skipped: 'skipped passages', prefixes: 'growing prefixes' };

function describeDuplicates(windowSeconds?: number): string {
  if (windowSeconds === undefined) return 'Delete lines captured twice';
  return `Delete duplicates ${Number.isFinite(windowSeconds) ? `within ${windowSeconds / 60} min` : 'at any distance'}`;
}

async function stageSuspects(
  { plan, gameOf, batches }: Planning,
  scope: Scope,
  options: SuspectOptions,
): Promise<string> {
  await findSuspects(batches(scope), gameOf, options, (line, { note, needs }) => plan.deleteLine(line, note, needs));
  return `Delete ${options.suspects.map((suspect) => SUSPECT_NAMES[suspect]).join(', ')}`;
}

async function stageSession({ plan, state, batches }: Planning, start: number, end: number): Promise<string> {
  for await (const lines of batches())
    for (const line of lines) if (line.time >= start && line.time <= end) plan.deleteLine(line);
  if (plan.isEmpty && state.archives.size > 0) plan.notes.push('Archived lines can only go with their whole game.');
  return 'Delete a session';
}

function stageChosenLines({ plan, gsm }: Planning, ids: string[]): string {
  for (const id of new Set(ids)) {
    const line = lineWithId(gsm, id);
    if (!line) throw new UserError(`There is no line with the id "${id}"; \`gsm-tui search --json\` shows ids.`);
    plan.deleteLine(line);
  }
  return 'Delete the chosen lines';
}

/** Stages a cleanup and returns its description. */
async function stage(planning: Planning, cleanup: Cleanup, scope: Scope): Promise<string> {
  switch (cleanup.kind) {
    case 'duplicates':
      await stageDuplicates(planning, scope, cleanup.windowSeconds);
      return describeDuplicates(cleanup.windowSeconds);
    case 'regex':
      await stageMatching(planning, scope, cleanup);
      return `Delete lines matching /${cleanup.pattern}/`;
    case 'strip':
      await stageReplacing(planning, scope, cleanup, '');
      return `Strip /${cleanup.pattern}/ from lines`;
    case 'replace':
      await stageReplacing(planning, scope, cleanup, cleanup.replacement);
      return `Replace /${cleanup.pattern}/ with "${cleanup.replacement}"`;
    case 'suspects':
      return stageSuspects(planning, scope, cleanup);
    case 'game':
      return stageGameDeletion(planning, cleanup.game);
    case 'merge':
      return stageMerge(planning, cleanup.game, cleanup.into);
    case 'finish':
      return stageStatus(planning, cleanup.game, 'completed', false);
    case 'status':
      return stageStatus(planning, cleanup.game, cleanup.status, true);
    case 'rename':
      return stageRename(planning, cleanup.game, cleanup.title);
    case 'session':
      return stageSession(planning, cleanup.start, cleanup.end);
    case 'lines':
      return stageChosenLines(planning, cleanup.ids);
  }
}

const READS_TEXT: Cleanup['kind'][] = ['duplicates', 'regex', 'strip', 'replace', 'suspects'];

/** Works out a cleanup, reading only. The caller applies or discards the plan. */
export function planCleanup(
  parts: PlanningParts,
  cleanup: Cleanup,
  narrowing: Partial<Scope> = {},
  task: PlanTask = {},
): Promise<Plan> {
  const scope = scopeFrom(narrowing);
  return planEdit(parts, task, (planning) => {
    const unseen = READS_TEXT.includes(cleanup.kind) ? parts.rollup.archivedLines(scope.span, scope.game) : 0;
    if (unseen > 0) planning.plan.notes.push(`This leaves out ${plural(unseen, 'archived line')}, whose text is gone.`);
    return stage(planning, cleanup, scope);
  });
}
