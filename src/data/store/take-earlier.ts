import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { arrayOr, parseJson } from '../../core/json';
import { readGames, titlesOf, type GsmGame } from '../gsm/catalog';
import { askIfReadable } from '../gsm/database';
import { unlessUnusable } from '../folders';
import type { Source } from '../home';
import { copyWithJournal, earlierStores, readEarlierStores, type EarlierContent } from './earlier-stores';
import { namesFrom, noteNames } from './game-names';
import type { Store } from './store';

/** Marks, decks and Anki's kanji carry their own times, and the newest wins. */
const TAKE_DATED = {
  word_marks: `INSERT INTO word_marks (word, mark, marked_at) SELECT :0, :1, :2
    WHERE :0 NOT NULL AND :1 IN ('known', 'ignored')
      AND :2 > ifnull((SELECT removed_at FROM removed_marks WHERE word = :0), -1)
    ON CONFLICT DO UPDATE SET mark = :1, marked_at = :2 WHERE :2 > marked_at`,
  jiten_decks: `INSERT INTO jiten_decks SELECT :0, :1, :2 WHERE json_valid(:1) AND :2 NOT NULL
    ON CONFLICT DO UPDATE SET json = :1, fetched_at = :2 WHERE :2 > fetched_at`,
  anki: `INSERT INTO anki SELECT 1, :0 WHERE json_valid(:0)
    ON CONFLICT DO UPDATE SET json = :0 WHERE :0 ->> 'syncedAt' > json ->> 'syncedAt'`,
};

/** Choices carry no time, so each is as old as the last use of its store. */
const CHOICES = {
  game_lengths: { table: 'game_lengths', column: 'characters' },
  jiten_links: { table: 'jiten_links', column: 'deck_id' },
  cron: { table: 'job_switches', column: 'enabled' },
};

function takeDated(store: Store, { rows }: EarlierContent): void {
  for (const table of Object.keys(TAKE_DATED) as (keyof typeof TAKE_DATED)[]) {
    const take = store.sqlite.prepare(TAKE_DATED[table]);
    for (const row of rows[table]) take.run({ ...row });
  }
}

/** Takes the choices that are not among those `taken` before, and returns all of them. */
function takeChoices(store: Store, { rows }: EarlierContent, savedAt: number, taken: readonly unknown[]): string[] {
  return (Object.keys(CHOICES) as (keyof typeof CHOICES)[]).flatMap((from) => {
    const { table, column } = CHOICES[from];
    const take = store.sqlite.prepare(
      `INSERT OR IGNORE INTO ${table} VALUES (:key, :value, :savedAt)
       ON CONFLICT DO UPDATE SET ${column} = :value, saved_at = :savedAt WHERE :savedAt > saved_at`,
    );
    return rows[from].map(([key, value]) => {
      const choice = JSON.stringify([from, key, value]);
      if (!taken.includes(choice)) take.run({ key, value, savedAt });
      return choice;
    });
  });
}

/** A store has only ids. The titles are in its database, or else in the newest backup of that. */
function gamesOf({ folder, database, rows }: EarlierContent): GsmGame[] {
  const ids = new Set([...rows.game_lengths, ...rows.jiten_links].map(([game]) => game));
  const backups = unlessUnusable(() => readdirSync(join(folder, 'backups'))) ?? [];
  const backup = backups
    .filter((name) => /^gsm-[\d-]+\.db$/.test(name))
    .sort()
    .at(-1);
  return [database, backup && join(folder, 'backups', backup)].flatMap((path) => {
    const games = path && ids.size > 0 ? askIfReadable(path, readGames) : null;
    return games?.filter(({ id }) => ids.delete(id)) ?? [];
  });
}

/** It can be fetched again, but only while Anki is open, and a large collection takes minutes. */
function takeAnkiCopy({ readerFolder }: Source, stores: readonly EarlierContent[]): void {
  const syncedAt = ({ rows }: EarlierContent): number =>
    Number((parseJson(rows.anki[0]?.[0]) as { syncedAt?: number } | undefined)?.syncedAt ?? 0);
  const copies = stores.toSorted((a, b) => syncedAt(b) - syncedAt(a)).map(({ folder }) => join(folder, 'anki.db'));
  const newest = copies.find((path) => existsSync(path));
  const ours = join(readerFolder, 'anki.db');
  if (newest && !existsSync(ours)) unlessUnusable(() => copyWithJournal(newest, ours));
}

/**
 * Adds what earlier releases kept for each database to the reader's store. A store is read again only if it changes,
 * as when that release is used once more, and then gives only what is new in it.
 */
export function takeEarlierStores(store: Store, source: Source): void {
  const recordOf = (name: string): { stamp: string; taken: string | null } | undefined =>
    store.sqlite.prepare<[string], never>('SELECT stamp, taken FROM earlier_stores WHERE name = ?').get(name);
  const changed = earlierStores(source).filter(({ name, stamp }) => recordOf(name)?.stamp !== stamp);
  if (changed.length === 0) return;
  const contents = readEarlierStores(changed);
  const games = contents.flatMap(gamesOf);
  store.noteTogether(() => {
    const isFirst = store.sqlite.prepare('SELECT 1 FROM earlier_stores').get() === undefined;
    for (const content of contents) {
      const { name, stamp, usedAt, failure } = content;
      const taken = recordOf(name)?.taken;
      takeDated(store, content);
      // A store that turns up late, or has been mended, looks newer than it is. It only fills gaps.
      const choices = takeChoices(store, content, isFirst || taken ? usedAt : 0, arrayOr(parseJson(taken)));
      // Damage lasts until the file changes. Any other failure, such as a full disk, may be over by the next start.
      const isSettled = !failure || /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(failure);
      const record = [name, isSettled ? stamp : '', failure ? null : JSON.stringify(choices)];
      store.sqlite.prepare('INSERT OR REPLACE INTO earlier_stores VALUES (?, ?, ?)').run(record);
    }
    noteNames(
      store,
      games.flatMap((game) => namesFrom(game.id, titlesOf(game))),
    );
    if (isFirst) takeAnkiCopy(source, contents);
  });
  const unread = contents.filter(({ failure }) => failure);
  if (unread.length === 0) return;
  const files = unread.map(({ folder, failure }) => `${join(folder, 'store.db')} (${failure})`).join(', ');
  store.notice ??= `Some marked words, lengths or links may be missing: an earlier gsm-tui's ${files} cannot be read whole. The rest is taken if it is mended.`;
}
