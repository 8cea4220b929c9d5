import type { Stretch, Times } from '../../core/left-out';
import type { Store } from './store';

/** The stretches that the reader has left out, oldest first. */
export const readStretches = (store: Store): Stretch[] =>
  store.sqlite
    .prepare('SELECT id, first_time AS "from", last_time AS "to" FROM stretches ORDER BY first_time, id')
    .all() as Stretch[];

/** Leaving out the same stretch again changes nothing. */
export function saveStretch(store: Store, { from, to }: Times): void {
  if (readStretches(store).some((stretch) => stretch.from === from && stretch.to === to)) return;
  store.save('INSERT INTO stretches (first_time, last_time) VALUES (?, ?)', from, to);
}

export function removeStretches(store: Store, ids: readonly number[]): void {
  store.save('DELETE FROM stretches WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(ids));
}
