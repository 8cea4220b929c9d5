import type { AnkiNote } from './rules/notes';
import type { ReviewLog } from './rules/review-log';

/** Where our knowledge of the user's cards comes from, and how old it is. */
export interface AnkiOrigin {
  /** Our own sync, or the copy that GSM keeps in gsm.db. */
  source: 'anki' | 'gsm';
  field: string;
  /** Epoch seconds. */
  syncedAt: number;
}

export interface AnkiCollection extends AnkiOrigin {
  notes: AnkiNote[];
  /** By card id. Read only when asked for, since reviews far outnumber notes. */
  readReviews(): Promise<Map<number, ReviewLog>>;
}

/** Why there is nothing to show, and what to do about it. */
export interface AnkiProblem {
  problem: string;
}
