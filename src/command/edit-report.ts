import { applyPlan, type Applied } from '../edit/apply';
import type { Plan, PlanTask, WritingParts } from '../edit/plan';
import type { Preview, Sample } from '../edit/preview';
import { truncate } from '../text/cells';
import { count, dateTime } from '../text/format';
import { appliedSummary, effectRows, previewCount, sampleNote } from '../edit/wording';
import { wholeNumber } from '../text/typed-numbers';
import { keepHeapSmall } from './heap';
import type { GlobalOptions } from './invocation';
import { print, table, toJson, warn, write } from './output';
import { withProgress } from './progress-bar';

const SLOW_TO_WRITE = 20_000;
const CSV_COLUMNS = ['id', 'timestamp', 'game', 'text', 'note'];

export interface EditOptions extends GlobalOptions {
  yes?: boolean;
  limit: string;
}

/** What a command adds to its preview: fields of the JSON, and the last lines of the text. */
export interface PreviewExtras {
  fields?: object;
  closing?: string[];
}

interface Listing extends PreviewExtras {
  /** The samples to list, a page at a time. */
  pages: Iterable<Sample[]>;
  /** Set when the samples show the undoing of the edit. */
  reversed?: boolean;
}

const recordOf = ({ id, time, game, text, note, after }: Sample): object => ({
  id,
  timestamp: time,
  game,
  text,
  note,
  after,
});

const rowOf = (sample: Sample): string[] => [
  sample.time === null ? '' : dateTime(sample.time),
  truncate(sample.game, 28),
  truncate(sample.text, 60),
  truncate(sampleNote(sample), 80),
];

function* firstOf(pages: Iterable<Sample[]>, limit: number): Generator<Sample[]> {
  let room = limit;
  for (const page of pages) {
    if (room <= 0 || page.length === 0) return;
    yield page.slice(0, room);
    room -= page.length;
  }
}

async function printJson(preview: Preview, { fields, pages }: Listing): Promise<void> {
  const { description, matched, mined, effect, warnings = [], notes } = preview;
  const whole = toJson({ description, matched, ...fields, mined, effect, warnings, notes, lines: [] });
  const end = whole.lastIndexOf(']');
  await write(whole.slice(0, end));
  let separator = '';
  for (const page of pages) {
    // Without its brackets, and indented as the rest is.
    const records = toJson(page.map(recordOf)).slice(1, -3).replaceAll('\n', '\n  ');
    await write(separator + records);
    separator = ',';
  }
  await write((separator && '\n  ') + whole.slice(end));
}

async function printCsv({ pages }: Listing): Promise<void> {
  const { toCsv } = await import('./csv');
  const header = toCsv(CSV_COLUMNS, []);
  await write(header);
  for (const page of pages) {
    const rows = page.map((sample) => recordOf({ ...sample, note: sampleNote(sample) }));
    await write(toCsv(CSV_COLUMNS, rows).slice(header.length));
  }
}

async function printText(preview: Preview, { pages, closing = [], reversed }: Listing): Promise<void> {
  const say = (lines: string[]): Promise<void> => print({}, { json: () => null, text: () => lines });
  const paragraph = (lines: string[]): Promise<void> => say(lines.length > 0 ? ['', ...lines] : []);
  const { description, matched, effect, warnings = [], notes } = preview;
  if (warnings.length > 0) await say([...warnings, '']);
  await say([`${reversed ? 'Undo: ' : ''}${description}: ${previewCount(preview)}`]);
  let listed = 0;
  for (const page of pages) {
    await (listed === 0 ? paragraph : say)(table('l1 t2 t t', page.map(rowOf)));
    listed += page.reduce((lines, sample) => lines + (sample.lines ?? 1), 0);
  }
  if (matched > listed) await (listed === 0 ? paragraph : say)([`… and ${count(matched - listed)} more`]);
  await paragraph(table('ll', effectRows(effect, reversed)));
  await paragraph([...notes, ...closing]);
}

/** Prints a preview in the form asked for, without ever holding all of its lines. */
export function printPreview(options: EditOptions, preview: Preview, listing: Listing): Promise<void> {
  const limited = { ...listing, pages: firstOf(listing.pages, wholeNumber(options.limit, '--limit')) };
  if (options.json) return printJson(preview, limited);
  return options.csv ? printCsv(limited) : printText(preview, limited);
}

export const PREVIEW_ONLY = 'This is a preview; add --yes to make the change.';

function outcomeLines(preview: Preview, applied: Applied | null): string[] {
  if (preview.matched === 0) return ['Nothing to change.'];
  if (!applied) return [PREVIEW_ONLY];
  const undo = applied.changed > 0 ? ' `gsm-tui undo` takes it back.' : '';
  return [
    appliedSummary(preview, applied.changed) + undo,
    ...(applied.backup ? [`Today's backup is ${applied.backup}`] : []),
  ];
}

/** The whole of an editing command: works the plan out, applies it if the user said --yes, and prints what came of it. */
export async function runEdit(
  parts: WritingParts,
  options: EditOptions,
  planWith: (task: PlanTask) => Promise<Plan>,
  additions: (applied: Applied | null) => PreviewExtras = () => ({}),
): Promise<void> {
  keepHeapSmall();
  const samples = wholeNumber(options.limit, '--limit');
  const plan = await withProgress('Looking', (task) => planWith({ ...task, samples, previewOnly: !options.yes }));
  try {
    const { preview } = plan;
    if (options.yes && preview.matched > SLOW_TO_WRITE && process.stderr.isTTY)
      warn(`Writing ${previewCount(preview)}…`);
    const applied = options.yes ? await applyPlan(parts, plan) : null;
    const { fields, closing = [] } = additions(applied);
    await printPreview(options, preview, {
      pages: plan.samplePages(),
      fields: { changed: applied?.changed ?? 0, applied: applied !== null, backup: applied?.backup ?? null, ...fields },
      closing: [...closing, ...outcomeLines(preview, applied)],
    });
  } finally {
    plan.discard();
  }
}
