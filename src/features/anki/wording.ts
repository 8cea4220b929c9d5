import type { AnkiOrigin } from './collection';
import { age, dateTime, NONE } from '../../text/format';

export const UNTAGGED = 'No game tag';

export const perReview = (seconds: number | null): string => (seconds === null ? NONE : `${seconds.toFixed(1)}s`);

export const cardRate = (per10k: number | null): string => (per10k === null ? NONE : per10k.toFixed(1));

export const lastSync = ({ source, syncedAt }: AnkiOrigin, now: number): string =>
  `${source === 'gsm' ? "GSM's copy, " : ''}synced ${dateTime(syncedAt)} (${age(now - syncedAt)})`;
