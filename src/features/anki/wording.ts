import type { AnkiDetails } from './collection';
import type { NoteTypeReport } from './rules/word-fields';
import { age, count, dateTime, NONE, plural } from '../../text/format';

export const UNTAGGED = 'No game tag';

export const perReview = (seconds: number | null): string => (seconds === null ? NONE : `${seconds.toFixed(1)}s`);

export const cardRate = (per10k: number | null): string => (per10k === null ? NONE : per10k.toFixed(1));

export const profileLabel = (profile: string | null): string | null => profile && `profile "${profile}"`;

/** The most important comes first. */
export function syncFacts({ source, syncedAt, profile, noteTypes }: AnkiDetails, now: number): string[] {
  const leftOut = noteTypes.reduce((sum, type) => sum + type.leftOut, 0);
  return [
    `${source === 'gsm' ? "GSM's copy, " : ''}synced ${dateTime(syncedAt)} (${age(now - syncedAt)})`,
    profileLabel(profile),
    leftOut > 0 ? `${plural(leftOut, 'note')} left out` : null,
  ].filter((fact) => fact !== null);
}

export const fieldsOf = (types: readonly NoteTypeReport[]): string =>
  types
    .filter(({ notes }) => notes > 0)
    .map(({ name, field, notes }) => `${name}: ${count(notes)}, field ${field}`)
    .join('; ');

/** Empty if every note counts. */
export const leftOutOf = (types: readonly NoteTypeReport[]): string =>
  types
    .filter(({ leftOut }) => leftOut > 0)
    .map(({ name, leftOut, reason }) => `${name}: ${count(leftOut)}, ${reason}`)
    .join('; ');
