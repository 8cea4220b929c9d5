import type { GsmDatabase } from '../../data/gsm/database';
import type { GameRef } from '../../data/gsm/line-fields';
import type { Library } from '../../data/library';
import type { History } from '../../stats/history';
import type { Plan } from '../plan';
import type { CsvFile, CsvRow } from './csv-file';
import type { DateReader } from './dates';
import type { Skips } from './outcome';

/** What the staging of either kind of file works with. */
export interface Importing {
  library: Library;
  history: History;
  /** How the existing lines name their games. */
  refs: GameRef[];
  gsm: GsmDatabase;
  plan: Plan;
  file: CsvFile;
  rows(): AsyncGenerator<CsvRow>;
  dates: DateReader;
  skips: Skips;
}
