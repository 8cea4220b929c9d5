import type { Library } from '../data/library';
import { applyPlan, type Applied } from '../edit/apply';
import type { Plan, Preview } from '../edit/plan';
import { truncate } from '../text/cells';
import { count, dateTime } from '../text/format';
import { appliedSummary, effectRows, previewCount } from '../text/preview';
import type { GlobalOptions } from './invocation';
import { table, warn, type Report } from './output';

const SLOW_TO_WRITE = 20_000;

export interface EditOptions extends GlobalOptions {
  yes?: boolean;
  limit: string;
}

/** Applies the plan if the user said --yes. */
export async function confirmed(library: Library, plan: Plan, options: EditOptions): Promise<Applied | null> {
  if (options.yes && plan.preview.matched > SLOW_TO_WRITE && process.stderr.isTTY)
    warn(`Writing ${previewCount(plan.preview)}…`);
  try {
    return options.yes ? await applyPlan(library, plan) : null;
  } finally {
    plan.discard();
  }
}

export function outcomeLines(preview: Preview, applied: Applied | null): string[] {
  if (preview.matched === 0) return ['Nothing to change.'];
  if (!applied) return ['This is a preview; add --yes to make the change.'];
  const undo = applied.changed > 0 ? ' `gsm-tui undo` takes it back.' : '';
  return [
    appliedSummary(preview, applied.changed) + undo,
    ...(applied.backup ? [`Today's backup is ${applied.backup}`] : []),
  ];
}

/** A preview in every form. `fields` joins the JSON and `closing` ends the text. */
export function previewReport(
  preview: Preview,
  limit: number,
  fields: object,
  closing: string[],
  reversed = false,
): Report {
  const { description, matched, mined, effect, notes } = preview;
  const lines = preview.samples
    .slice(0, limit)
    .map(({ id, time, game, text, note }) => ({ id, timestamp: time, game, text, note }));
  const rows = lines.map(({ timestamp, game, text, note }) => [
    timestamp === null ? '' : dateTime(timestamp),
    truncate(game, 28),
    truncate(text, 60),
    truncate(note, 60),
  ]);
  const paragraphs = [
    [`${reversed ? 'Undo: ' : ''}${description}: ${previewCount(preview)}`],
    [...table('llll', rows), ...(matched > rows.length ? [`… and ${count(matched - rows.length)} more`] : [])],
    table('ll', effectRows(effect, reversed)),
    [...(reversed ? [] : notes), ...closing],
  ];
  return {
    json: () => ({ description, matched, ...fields, mined, effect, notes, lines }),
    csv: () => ({ columns: ['id', 'timestamp', 'game', 'text', 'note'], rows: lines }),
    text: () =>
      paragraphs
        .filter((paragraph) => paragraph.length > 0)
        .flatMap((paragraph, index) => (index > 0 ? ['', ...paragraph] : paragraph)),
  };
}
