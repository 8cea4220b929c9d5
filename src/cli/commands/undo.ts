import { listEdits, recoverDatabase, undoEdit } from '../../edit/undo';
import { dateTime, plural } from '../../text/format';
import { wholeNumber } from '../../text/typed-numbers';
import { previewReport, type EditOptions } from '../edit-report';
import type { Invocation } from '../invocation';
import { print, table } from '../output';
import { withLibrary } from '../context';

const NOTHING = 'There is nothing to undo.';

export function run({ options }: Invocation<EditOptions & { list?: boolean; recover?: boolean }>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  return withLibrary(options, async ({ library }) => {
    const unchanged = (sentence: string): Promise<void> =>
      print(options, { json: () => ({ matched: 0, changed: 0, applied: false }), text: () => [sentence] });
    if (options.recover) {
      await recoverDatabase(library.source);
      return unchanged('The database is consistent.');
    }
    const entries = await listEdits(library.source, options.list ? limit : 1);
    if (options.list) {
      const edits = entries.map(({ preview, changed, madeAt }) => ({
        description: preview.description,
        changed,
        madeAt,
      }));
      const rows = entries.map(({ preview, changed, madeAt }) => [
        dateTime(madeAt),
        plural(changed, preview.noun),
        preview.description,
      ]);
      return print(options, {
        json: () => ({ edits }),
        csv: () => ({ columns: ['description', 'changed', 'madeAt'], rows: edits }),
        text: () => (rows.length > 0 ? table('lrl', rows) : [NOTHING]),
      });
    }
    const [entry] = entries;
    if (!entry) return unchanged(NOTHING);
    const changed = options.yes ? await undoEdit(library, entry) : 0;
    const closing = options.yes
      ? `Undone: ${plural(changed, entry.preview.noun)} as before.`
      : `This is a preview of undoing the edit of ${dateTime(entry.madeAt)}; add --yes to do it.`;
    const preview = { ...entry.preview, matched: entry.changed };
    await print(options, previewReport(preview, limit, { changed, applied: Boolean(options.yes) }, [closing], true));
  });
}
