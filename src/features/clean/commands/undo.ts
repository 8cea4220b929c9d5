import type { Source } from '../../../data/home';
import { listEdits, recoverDatabase, undoEdit } from '../../../edit/undo';
import { previewUndo } from '../../../edit/undo-preview';
import { entryBytes, planPruning, pruneUndo, undoBytes } from '../../../edit/undo-space';
import { UsageError } from '../../../core/errors';
import { dateTime, plural } from '../../../text/format';
import { EDITS_KEPT } from '../../../edit/preview';
import { fileSize, pruningLines, undoneLines } from '../../../edit/wording';
import { wholeNumber } from '../../../text/typed-numbers';
import { withLibrary, type CommandContext } from '../../../command/context';
import { PREVIEW_ONLY, printPreview, type EditOptions } from '../../../command/edit-report';
import type { Invocation } from '../../../command/invocation';
import { print, refuseCsv, table, warnIgnored } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';

interface Options extends EditOptions {
  list?: boolean;
  recover?: boolean;
  prune?: boolean;
  keep?: string;
}

const NOTHING = 'There is nothing to undo.';

const printUnchanged = (options: Options, sentence: string): Promise<void> =>
  print(options, { json: () => ({ matched: 0, changed: 0, applied: false }), text: () => [sentence] });

async function list(source: Source, options: Options): Promise<void> {
  const entries = await listEdits(source, wholeNumber(options.limit, '--limit'));
  const edits = entries.map(({ preview, changed, madeAt, path }) => ({
    description: preview.description,
    changed,
    madeAt,
    bytes: entryBytes(path),
  }));
  const rows = entries.map(({ preview, changed, madeAt, path }) => [
    dateTime(madeAt),
    plural(changed, preview.noun),
    fileSize(entryBytes(path)),
    preview.description,
  ]);
  const bytes = undoBytes(source.folder);
  const space = bytes > 0 ? ['', `Undo takes ${fileSize(bytes)}; \`gsm-tui undo --prune\` frees some.`] : [];
  await print(options, {
    json: () => ({ edits, bytes }),
    csv: () => ({ columns: ['description', 'changed', 'madeAt', 'bytes'], rows: edits }),
    text: () => [...(rows.length > 0 ? table('lrrl', rows) : [NOTHING]), ...space],
  });
}

async function prune(source: Source, options: Options): Promise<void> {
  refuseCsv(options);
  const pruning = planPruning(source.folder, wholeNumber(options.keep ?? String(EDITS_KEPT), '--keep'));
  const matched = pruning.paths.length + pruning.retired;
  const applied = Boolean(options.yes);
  if (applied) pruneUndo(source, pruning);
  const outcome = matched === 0 ? [] : [applied ? 'Done.' : PREVIEW_ONLY];
  await print(options, {
    json: () => ({
      matched,
      changed: applied ? matched : 0,
      applied,
      bytes: pruning.bytes,
      bytesKept: pruning.bytesKept,
    }),
    text: () => [...pruningLines(pruning), ...outcome],
  });
}

async function undoNewest({ library }: CommandContext, options: Options): Promise<void> {
  const [entry] = await listEdits(library.source, 1);
  if (!entry) return printUnchanged(options, NOTHING);
  const preview = await withProgress('Looking', (task) => previewUndo(library, entry, task));
  const undone = options.yes ? await undoEdit(library, entry) : null;
  const skipped = Object.values((undone ?? preview).skipped).reduce((sum, rows) => sum + rows, 0);
  await printPreview(options, undone ? { ...preview, warnings: [] } : preview, {
    reversed: true,
    pages: [preview.samples],
    fields: { changed: undone?.changed ?? 0, skipped, applied: undone !== null },
    closing: undone
      ? undoneLines(preview, undone)
      : [`This is a preview of undoing the edit of ${dateTime(entry.madeAt)}; add --yes to do it.`],
  });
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

export function run({ options }: Invocation<Options>): Promise<void> {
  wholeNumber(options.limit, '--limit');
  const mode = modeOf(options);
  return withLibrary(options, async (context) => {
    const { source } = context.library;
    if (mode === 'list') return list(source, options);
    if (mode === 'prune') return prune(source, options);
    if (!mode) return undoNewest(context, options);
    await recoverDatabase(source);
    return printUnchanged(options, 'The database is consistent.');
  });
}
