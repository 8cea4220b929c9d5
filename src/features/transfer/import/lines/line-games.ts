import { randomUUID } from 'node:crypto';
import { readCatalog, type GsmGame } from '../../../../data/gsm/catalog';
import type { GameRef } from '../../../../data/gsm/line-fields';
import type { Planning } from '../../../../edit/planning';
import type { FileLine } from '../formats/format';
import { lineReader, type LiveLine } from './stored-lines';

/** The ids of a file's lines start with this, whether GSM or gsm-tui imported them. */
export const idPrefixOf = ({ titleId, title }: FileLine): string => `${titleId || title}|`;

/** Decides which game a file's line belongs to. */
export class LineGames {
  private readonly rows: GsmGame[];
  private readonly known = new Map<string, GameRef | null>();
  private readonly created = new Map<string, GameRef>();

  /** `refs` are the ways in which the database's lines name their games. */
  constructor(
    private readonly planning: Pick<Planning, 'plan' | 'gsm' | 'gameOf'>,
    private readonly refs: readonly GameRef[],
  ) {
    this.rows = readCatalog(planning.gsm).games;
  }

  /** The game that a file's line would belong to. Unlike `refFor`, this stages nothing. */
  gameOf(line: FileLine): string {
    return this.planning.gameOf(this.existing(line) ?? ['', line.title]);
  }

  /** How a file's line is to name its game. A new game is staged if there is none. */
  refFor(line: FileLine): GameRef {
    const existing = this.existing(line);
    if (existing) return existing;
    const id = line.isOwn && line.titleId !== line.title ? line.titleId : '';
    const key = id || line.title;
    if (!this.created.has(key)) this.created.set(key, [this.create(id || randomUUID(), line.title), line.title]);
    return this.created.get(key)!;
  }

  private existing(line: FileLine): GameRef | null {
    const key = `${line.titleId}\n${line.title}`;
    if (!this.known.has(key)) this.known.set(key, this.find(line));
    return this.known.get(key)!;
  }

  /** A line's game: by id in our own export, and otherwise by name, as in GSM's import. */
  private find(line: FileLine): GameRef | null {
    const { gameOf } = this.planning;
    const named = (line.isOwn ? this.withId(line) : null) ?? this.withName(line.title);
    const earlier = this.ofEarlierImport(line);
    // A merge leaves an empty game behind.
    const wasMerged = named && earlier?.wasMoved && !this.refs.some((ref) => gameOf(ref) === gameOf(named));
    return earlier && (wasMerged || !named) ? earlier.ref : named;
  }

  private withId({ titleId, title }: FileLine): GameRef | null {
    const row = this.rows.find(({ id }) => id === titleId);
    if (row) return [row.id, row.sceneName ?? row.original ?? title];
    return this.refs.findLast((ref) => this.planning.gameOf(ref) === titleId) ?? null;
  }

  private withName(title: string): GameRef | null {
    const game = this.planning.gameOf(['', title]);
    const id = this.rows.find((row) => row.id === game)?.id ?? this.refs.find((ref) => ref[0] && ref[1] === title)?.[0];
    return id ? [id, title] : null;
  }

  /** Where the title's lines went last time, and are now, if it has since been renamed or merged on either side. */
  private ofEarlierImport(line: FileLine): LiveLine | undefined {
    const prefix = idPrefixOf(line);
    // A range of the primary key: } follows | in ASCII.
    return lineReader(this.planning.gsm, 'id >= ? AND id < ? ORDER BY id DESC')(prefix, `${prefix.slice(0, -1)}}`);
  }

  /** Stages a new game. Returns its id, or none where the database is too old to have games. */
  private create(id: string, title: string): string {
    const { gsm, plan } = this.planning;
    if (!gsm.has('games') || !gsm.has('game_lines', 'game_id')) return '';
    const lists = { links: '[]', manual_overrides: '[]', genres: '[]', tags: '[]' };
    const values = { title_original: title, obs_scene_name: title, character_count: '0', completed: '0', ...lists };
    plan.changeRow('games', 'insert', id, values);
    return id;
  }
}
