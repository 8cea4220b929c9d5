import { archivedLinesIn, type History } from '../../stats/history';
import { plural } from '../../text/format';
import { BYTE_ORDER_MARK, csvRecord } from '../csv-records';
import type { Source } from '../home';
import type { Task } from '../progress';
import type { Rollup } from '../rollup';
import type { Settings } from '../settings/definitions';
import { exstaticStats } from './exstatic-stats';
import type { ExportFormat, ExportScope } from './format';
import { kechimochi } from './kechimochi';
import { exstaticLines, gsmLines } from './lines';
import type { ExportName } from './names';

const FORMATS: Record<ExportName, ExportFormat> = {
  exstatic: exstaticLines,
  gsm: gsmLines,
  'exstatic-stats': exstaticStats,
  kechimochi,
};

export interface ExportRequest extends ExportScope {
  format: ExportName;
}

export interface Exported {
  exported: number;
  noun: ExportFormat['noun'];
  /** Lines in scope that the file lacks. */
  archivedLines: number;
  blankLines: number;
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
  { format, span, game }: ExportRequest,
  write: (text: string) => void | Promise<void>,
  task: Task = {},
): Promise<Exported> {
  const { noun, header, lineBreak, records } = FORMATS[format];
  const archivedLines = noun === 'line' ? archivedLinesIn(history.games, span, game ?? null) : 0;
  const result = { exported: 0, noun, archivedLines, blankLines: 0 };
  const { gameOf } = rollup.state().lookups;
  const exporting = {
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
  for await (const batch of records(exporting)) {
    const held = batch.filter((record) => record !== null);
    result.exported += held.length;
    result.blankLines += batch.length - held.length;
    if (held.length > 0) await write(lineBreak + held.join(lineBreak));
  }
  return result;
}

/** A sentence for each kind of line that an export lacks. */
export function omissions({ archivedLines, blankLines }: Exported): string[] {
  return [
    archivedLines > 0 &&
      `It cannot hold ${plural(archivedLines, 'archived line')}, whose text is not in the database; restore the game in GSM first to include them.`,
    blankLines > 0 && `It leaves out ${plural(blankLines, 'blank line')}, which GSM would not import.`,
  ].filter((sentence) => sentence !== false);
}
