import type { Source } from '../../../data/home';
import { planPruning, planPruningOf, pruneUndo } from '../../../edit/kept/pruning';
import { bytesOf, prunableFiles, readShelf, type UndoFile } from '../../../edit/kept/shelf';
import { namedUndo, newestUndo, recoverDatabase, undoEdit, type Undoing } from '../../../edit/undo';
import { previewUndo } from '../../../edit/undo-preview';
import { UsageError } from '../../../core/errors';
import { count, dateTime } from '../../../text/format';
import { EDITS_KEPT } from '../../../edit/preview';
import { fileSize, pruningLines, standingReason, undoneLines } from '../../../edit/wording';
import { wholeNumber } from '../../../text/typed-numbers';
import { withLibrary, type CommandContext } from '../../../command/context';
import { PREVIEW_ONLY, printPreview, type EditOptions } from '../../../command/edit-report';
import type { Invocation } from '../../../command/invocation';
import { print, refuseCsv, table, warnIgnored } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { restore } from './backups';

interface Options extends EditOptions {
  list?: boolean;
  recover?: boolean;
  prune?: boolean;
  keep?: string;
}

const NOTHING = 'There is nothing to undo.';

const printUnchanged = (options: Options, sentence: string): Promise<void> =>
  print(options, { json: () => ({ matched: 0, changed: 0, applied: false }), text: () => [sentence] });

function recordOf(file: UndoFile): object {
  const { description, changed, madeAt, bytes, kind, path, madeIn, standing } = file;
  return { description, changed, madeAt, bytes, kind, path, madeIn, standing, reason: standingReason(file) };
}

const rowsOf = (files: UndoFile[]): string[] =>
  table(
    'l r1 r2 l',
    files.map(({ madeAt, extent, bytes, description }) => [dateTime(madeAt), extent, fileSize(bytes), description]),
  );

/** Each file's row with its standing, and under it its path, which is never cut short. */
const rowsWithPaths = (files: UndoFile[]): string[] =>
  rowsOf(files).flatMap((row, index) => [`${row} (${standingReason(files[index]!)})`, `  ${files[index]!.path}`]);

async function list(source: Source, options: Options): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  const shelf = await readShelf(source);
  const offered = shelf.offered.slice(0, limit);
  const { apart } = shelf;
  const bytes = bytesOf(prunableFiles(shelf));
  const more = ({ length }: UndoFile[]): string[] =>
    length > limit ? [`… and ${count(length - limit)} more; --limit lists them`] : [];
  const others = [
    '',
    'Not on offer; `gsm-tui undo FILE` puts back what is missing:',
    ...rowsWithPaths(apart.slice(0, limit)),
  ];
  await print(options, {
    json: () => ({ edits: offered.map(recordOf), apart: apart.map(recordOf), bytes }),
    csv: () => ({ columns: ['description', 'changed', 'madeAt', 'bytes'], rows: offered }),
    text: () => [
      ...(shelf.offered.length > 0 ? [...rowsOf(offered), ...more(shelf.offered)] : [NOTHING]),
      ...(apart.length > 0 ? [...others, ...more(apart)] : []),
      ...(bytes > 0 ? ['', `Undo takes ${fileSize(bytes)}; \`gsm-tui undo --prune\` frees some.`] : []),
    ],
  });
}

async function prune(source: Source, file: string | undefined, options: Options): Promise<void> {
  refuseCsv(options);
  const keep = wholeNumber(options.keep ?? String(EDITS_KEPT), '--keep');
  const pruning = await (file === undefined ? planPruning(source, keep) : planPruningOf(source, [file]));
  const { files, ...figures } = pruning;
  const applied = Boolean(options.yes);
  if (applied) await pruneUndo(source, pruning);
  const matched = files.length;
  await print(options, {
    json: () => ({ matched, changed: applied ? matched : 0, applied, ...figures, files: files.map(recordOf) }),
    text: () =>
      matched === 0
        ? pruningLines(pruning)
        : [...rowsWithPaths(files), '', ...pruningLines(pruning), applied ? 'Done.' : PREVIEW_ONLY],
  });
}

async function carryOut({ library }: CommandContext, undoing: Undoing, options: Options): Promise<void> {
  if ('replaced' in undoing) {
    const extras = { notes: undoing.notes, fields: { skipped: 0, lines: [] } };
    return restore(library.source, { backup: undoing.replaced, undoing: true }, options, extras);
  }
  const { entry } = undoing;
  const preview = await withProgress('Looking', (task) => previewUndo(library, undoing, task));
  const undone = options.yes ? await undoEdit(library, entry) : null;
  const skipped = Object.values((undone ?? preview).skipped).reduce((sum, rows) => sum + rows, 0);
  const previewOnly = `This is a preview of undoing the edit of ${dateTime(entry.madeAt)}; add --yes to do it.`;
  await printPreview(options, undone ? { ...preview, warnings: [] } : preview, {
    reversed: true,
    pages: [preview.samples],
    fields: { changed: undone?.changed ?? 0, skipped, applied: undone !== null },
    closing: undone ? undoneLines(preview, undone) : [entry.putsBackOnly ? PREVIEW_ONLY : previewOnly],
  });
}

async function undo(context: CommandContext, file: string | undefined, options: Options): Promise<void> {
  const { source } = context.library;
  const undoing = file === undefined ? newestUndo(await readShelf(source)) : await namedUndo(source, file);
  if (!undoing) return printUnchanged(options, NOTHING);
  try {
    await carryOut(context, undoing, options);
  } finally {
    undoing.discard?.();
  }
}

/** What `undo` does instead of undoing. Of several, the first here is done; only the last can lose anything. */
const MODES = ['recover', 'list', 'prune'] as const;

function modeOf(options: Options): (typeof MODES)[number] | undefined {
  const mode = MODES.find((name) => options[name]);
  // Ignoring it would take back an edit, where the user meant to free space.
  if (!mode && options.keep !== undefined) throw new UsageError('--keep goes with --prune; add that, or leave it out.');
  if (mode === 'recover' || mode === 'list')
    for (const name of [...MODES, 'keep', 'yes'] as const)
      if (name !== mode && options[name] !== undefined)
        warnIgnored(`--${name}`, `\`undo --${mode}\` has no use for it`);
  return mode;
}

export function run({ args: [file], options }: Invocation<Options>): Promise<void> {
  wholeNumber(options.limit, '--limit');
  const mode = modeOf(options);
  if (file !== undefined && (mode === 'list' || mode === 'recover' || options.keep !== undefined))
    throw new UsageError('A file goes with `undo` or `undo --prune` alone; leave out the file or the other option.');
  return withLibrary(options, async (context) => {
    const { source } = context.library;
    if (mode === 'list') return list(source, options);
    if (mode === 'prune') return prune(source, file, options);
    if (!mode) return undo(context, file, options);
    await recoverDatabase(source);
    return printUnchanged(options, 'The database is consistent.');
  });
}
