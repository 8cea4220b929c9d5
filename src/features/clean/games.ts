import { randomUUID } from 'node:crypto';
import type { GsmGame } from '../../data/gsm/catalog';
import type { GameRef } from '../../data/gsm/line-fields';
import { numberOrNull } from '../../core/json';
import type { CacheState } from '../../data/rollup/rollup';
import { noteMerge, noteNames } from '../../data/store/game-names';
import { formerTitles, readLinks } from '../../data/store/links';
import { UsageError, UserError } from '../../core/errors';
import { foldTitle } from '../../core/fold-title';
import { STATUS_LABELS, type GameStatus } from '../../core/game-status';
import { titleOf } from '../../core/history';
import { plural } from '../../text/format';
import { joinedDays } from '../../edit/archives';
import type { Planning } from '../../edit/planning';
import type { ColumnValues } from '../../edit/staging';
import { deleteImportedRows, importedRowsOf, moveImportedRows } from '../../edit/imported-rows';
import { createdLines, tadokuWarnings, type Move } from '../../edit/uploads';
import { moveGoals, noteKeptGoals } from './game-goals';

const rowOf = ({ catalog }: CacheState, game: string): GsmGame | undefined =>
  catalog.games.find(({ id }) => id === game);

/** How the game's lines name it, the newest last. */
function refsOf(state: CacheState, game: string): GameRef[] {
  const parts = [...state.archives.values(), ...[...state.chunks].sort(([a], [b]) => a - b).map(([, chunk]) => chunk)];
  return parts.flatMap((part) => part.games).filter((ref) => state.lookups.gameOf(ref) === game);
}

/** Adds columns to a game's manual overrides, which GSM's lookups leave alone. */
const overriding = (row: GsmGame | undefined, ...columns: string[]): string =>
  JSON.stringify([...new Set([...(row?.overrides ?? []), ...columns])]);

/** The id that a game's archive goes by, which is not the game's own once its row has been deleted. */
const archiveIdOf = ({ archives, lookups }: CacheState, game: string): string =>
  [...archives.values()].flatMap(({ games }) => games).find((ref) => lookups.gameOf(ref) === game)?.[0] ?? game;

const isOnlyImported = (state: CacheState, game: string): boolean =>
  !rowOf(state, game) && refsOf(state, game).length === 0;

/** Updates a game's row, or creates one as GSM's games page would. Returns its id. */
function saveGame({ plan, gsm, state, history }: Planning, game: string, values: ColumnValues): string {
  if (rowOf(state, game)) {
    plan.changeRow('games', 'update', game, values);
    return game;
  }
  if (!gsm.has('games', 'obs_scene_name') || !gsm.has('game_lines', 'game_id'))
    throw new UserError('This database is from a GSM that keeps no records of games; start a newer GSM on it once.');
  const title = titleOf(history, game);
  // A running GSM goes on giving lines the id of a game that has been deleted.
  const id = refsOf(state, game).at(-1)?.[0] || randomUUID();
  const blanks = {
    character_count: '0',
    completed: '0',
    links: '[]',
    manual_overrides: '[]',
    genres: '[]',
    tags: '[]',
  };
  // Logged rows join a game by their label, which is not its title once Jiten has given it one.
  const scene = isOnlyImported(state, game) ? game : title;
  plan.changeRow('games', 'insert', id, { title_original: title, obs_scene_name: scene, ...blanks, ...values });
  return id;
}

/** Lets `into` find the length and the link of the game whose reading it is given. */
function rememberMerge({ plan, store, history }: Planning, game: string, into: string): void {
  const recorded = history.days.find(({ games }) => games.some((day) => day.game === game));
  const logged = history.thirdParty.filter((row) => row.game === game);
  const firstDay = logged.reduce((first, { day }) => Math.min(first, day), recorded?.day ?? Infinity);
  const title = history.games.get(game)?.ownTitles[0] ?? game;
  plan.onApplied.push(() => noteMerge(store, { game: into, merged: game, title, firstDay }));
}

/** Keeps the titles that a game has had as aliases of the id that it has after a rename. */
function rememberTitles({ plan, store, history }: Planning, game: string, id: string): void {
  const { title, ownTitles } = history.games.get(game)!;
  const titles = [...formerTitles(readLinks(store), game), ownTitles[0] ?? title, title];
  plan.onApplied.push(() =>
    noteNames(
      store,
      titles.map((name) => ({ game: id, name, kind: 'former' })),
    ),
  );
}

/** The lines of a game, as they would go to another id and name. */
function* movesOf(planning: Planning, game: string, to: GameRef): Generator<Move> {
  for (const { ref, createdAt } of createdLines(planning.gsm))
    if (planning.gameOf(ref) === game) yield { from: ref, to, createdAt };
}

export async function stageGameDeletion(planning: Planning, game: string): Promise<string> {
  const { plan, state, history } = planning;
  const description = `Delete the game ${titleOf(history, game)}`;
  if (isOnlyImported(state, game)) {
    deleteImportedRows(planning, game);
    noteKeptGoals(planning, game);
    return description;
  }
  const archived = plan.changeArchive(archiveIdOf(state, game), null);
  if (archived > 0) plan.notes.push(`Its archive goes too: the figures of ${plural(archived, 'archived line')}.`);
  for await (const lines of planning.batches({ span: null, game })) for (const line of lines) plan.deleteLine(line);
  if (rowOf(state, game)) {
    plan.changeRow('games', 'delete', game);
    plan.notes.push(
      'If GSM is open, the empty game stays, as GSM would still file lines under it; delete that in GSM.',
    );
  }
  // A merge leaves such a game behind.
  if (rowOf(state, game) && plan.isEmpty) plan.countGame(game, 'has no lines');
  noteKeptGoals(planning, game);
  const imports = importedRowsOf(planning, game).length;
  if (imports > 0)
    plan.notes.push(`Its imported reading stays (${plural(imports, 'row')}); deleting it again removes that.`);
  return description;
}

export async function stageMerge(planning: Planning, game: string, into: string): Promise<string> {
  const { plan, gsm, state, history } = planning;
  if (game === into) throw new UsageError('A game cannot be merged into itself; name two different games.');
  const title = titleOf(history, into);
  const row = rowOf(state, into);
  const latest = refsOf(state, into).at(-1)?.[1];
  const target: GameRef = row ? [row.id, row.sceneName ?? row.original ?? latest ?? ''] : ['', latest ?? title];

  const archive = archiveIdOf(state, game);
  const archived = plan.changeArchive(archive, target);
  if (archived > 0) {
    if (!row)
      throw new UserError(
        `GSM has no record of ${title} to move an archive into; merge the other way, and then rename it.`,
      );
    joinedDays(gsm, archive, row.id);
    plan.notes.push(`Its archive moves too: ${plural(archived, 'archived line')}.`);
  }
  for await (const lines of planning.batches({ span: null, game }))
    for (const line of lines) plan.moveLine(line, target);
  moveImportedRows(planning, game, [target[0], title]);
  moveGoals(planning, game, into, title);
  plan.warnings.push(...tadokuWarnings(gsm, movesOf(planning, game, target)));
  rememberMerge(planning, game, into);
  if (!isOnlyImported(state, game))
    plan.notes.push('Lines that GSM records from the old scene later will go to the old game again.');
  return `Merge ${titleOf(history, game)} into ${title}`;
}

/** Sets a game's status. `asOverride` pins it, as GSM's edit form does and its button for finishing does not. */
export function stageStatus(planning: Planning, game: string, status: GameStatus, asOverride: boolean): string {
  const { plan, gsm, state, history } = planning;
  const { title, status: present } = history.games.get(game)!;
  const hasStatus = gsm.has('games', 'status');
  if (!hasStatus && status !== 'completed' && status !== 'in_progress')
    throw new UserError(
      `This GSM only knows whether a game is finished; update it to mark one ${STATUS_LABELS[status]}.`,
    );
  if (present !== status) {
    const overrides =
      asOverride && hasStatus ? { manual_overrides: overriding(rowOf(state, game), 'status', 'completed') } : {};
    saveGame(planning, game, { completed: status === 'completed' ? '1' : '0', status, ...overrides });
    plan.countGame(game, `${STATUS_LABELS[present]} → ${STATUS_LABELS[status]}`);
  }
  const idleDays = numberOrNull(gsm.rows('database_maintenance', ['archive_after_days'])[0]?.archive_after_days);
  if (status === 'completed' && idleDays)
    plan.notes.push(`GSM is set to archive a finished game that has been idle for ${plural(idleDays, 'day')}.`);
  return `Mark ${title} ${STATUS_LABELS[status]}`;
}

function refuseTakenTitle({ history }: Planning, game: string, title: string): void {
  const answersTo = (names: string[]): boolean => names.some((name) => foldTitle(name) === foldTitle(title));
  const other = [...history.games.values()].find(
    ({ id, title, ownTitles }) => id !== game && answersTo([title, ...ownTitles]),
  );
  if (other) throw new UserError(`${other.title} already goes by that name; choose another, or merge the two games.`);
}

/**
 * Renames a game.
 * GSM finds a new line's game by title or scene, so the name that lines arrive under becomes its scene.
 */
export async function stageRename(planning: Planning, game: string, typed: string): Promise<string> {
  const { plan, state, history } = planning;
  const title = typed.trim();
  if (title === '' || /\p{Cc}/u.test(title)) throw new UsageError('A title must be one line of text; type one.');
  const description = `Rename ${titleOf(history, game)} to ${title}`;
  if (titleOf(history, game) === title) return description;
  refuseTakenTitle(planning, game, title);
  if (isOnlyImported(state, game)) {
    moveImportedRows(planning, game, ['', title]);
    moveGoals(planning, game, title, title);
    // A logged title is its own id, so to rename it is to merge it into a new one.
    rememberMerge(planning, game, title);
    rememberTitles(planning, game, title);
    return description;
  }

  const row = rowOf(state, game);
  const refs = refsOf(state, game);
  const recordedAs = refs.at(-1)?.[1];
  const joinsByTitle = recordedAs !== undefined && recordedAs === row?.original;
  const scene = (joinsByTitle ? recordedAs : row?.sceneName) ?? recordedAs ?? titleOf(history, game);
  const values = { title_original: title, obs_scene_name: scene, manual_overrides: overriding(row, 'title_original') };
  const id = saveGame(planning, game, values);

  const wouldStray = ([lineGame, name]: GameRef): boolean => lineGame !== id && name !== scene;
  if (refs.some(wouldStray)) {
    for await (const lines of planning.batches({ span: null, game }))
      for (const line of lines) if (wouldStray(line.ref)) plan.linkLine(line, id);
    plan.warnings.push(...tadokuWarnings(planning.gsm, movesOf(planning, game, [id, scene])));
  }
  rememberTitles(planning, game, id);
  plan.countGame(game, `→ ${title}`);
  moveImportedRows(planning, game, [id, title]);
  moveGoals(planning, game, id, title);
  plan.notes.push(`Lines that GSM records from the scene ${scene} will still join it.`);
  return description;
}
