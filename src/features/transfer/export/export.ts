import { archivedLinesIn, type History } from '../../../core/history';
import type { Span } from '../../../core/range';
import type { Scope } from '../../../core/scope';
import { BYTE_ORDER_MARK, csvRecord } from '../../../data/csv-records';
import type { Source } from '../../../data/home';
import type { Task } from '../../../data/progress';
import type { Rollup } from '../../../data/rollup/rollup';
import type { Settings } from '../../../data/settings/definitions';
import { exstaticStats } from './exstatic-stats';
import type { ExportFormat } from './format';
import { kechimochi } from './kechimochi';
import { exstaticLines, gsmLines } from './lines';
import type { ExportName } from './names';

const FORMATS: Record<ExportName, ExportFormat> = {
  exstatic: exstaticLines,
  gsm: gsmLines,
  'exstatic-stats': exstaticStats,
  kechimochi,
};

export interface ExportRequest extends Partial<Scope> {
  span: Span;
  format: ExportName;
}

export interface Exported {
  exported: number;
  noun: ExportFormat['noun'];
  /** Lines in scope that the file lacks. */
  archivedLines: number;
}

interface ExportParts {
  source: Pick<Source, 'database'>;
  rollup: Rollup;
  settings: Pick<Settings, 'rollover'>;
}

/** Streams a file to `write`. No line break follows the last record, since exSTATic would read it as one more row. */
export async function writeExport(
  { source, rollup, settings }: ExportParts,
  history: History,
  { format, span, game = null }: ExportRequest,
  write: (text: string) => void | Promise<void>,
  task: Task = {},
): Promise<Exported> {
  const { noun, header, lineBreak, records } = FORMATS[format];
  const { gameOf } = rollup.state().lookups;
  const input = {
    database: source.database,
    history,
    span,
    game,
    gameOf,
    rollover: settings.rollover,
    language: rollup.config.language,
    task,
  };
  await write(BYTE_ORDER_MARK + csvRecord(header));
  let exported = 0;
  for await (const batch of records(input)) {
    exported += batch.length;
    if (batch.length > 0) await write(lineBreak + batch.join(lineBreak));
  }
  return { exported, noun, archivedLines: noun === 'line' ? archivedLinesIn(history.games, span, game) : 0 };
}
