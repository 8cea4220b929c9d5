import { gameRecord, gameRecords, type GameRecord } from '../../stats/games';
import { titleOf, type History } from '../../stats/history';
import { count, relativeDate } from '../../text/format';
import type { Actions } from '../keymap';
import { muted, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { table } from '../widgets/table';
import { EditPreview } from './edit-preview';

export interface GameChoice {
  title: string;
  /** Also offer all games, which is chosen as null. */
  orAll?: boolean;
  except?: string;
  choose(game: string | null): void;
}

export class GamePicker implements View<'picker'> {
  readonly scope = 'picker';
  readonly modal = true;
  readonly title: string;
  private readonly cursor = new ListCursor();
  /** Fixed on opening, so that a new line cannot reorder them under the cursor. */
  private readonly games: (GameRecord | null)[];

  constructor(
    private readonly shell: Shell,
    private readonly choice: GameChoice,
  ) {
    this.title = choice.title;
    const played = gameRecords(shell.history).filter(({ game, days }) => days.length > 0 && game.id !== choice.except);
    this.games = choice.orAll ? [null, ...played] : played;
  }

  actions(): Actions<'picker'> {
    const choose = (): void => {
      this.shell.close(this);
      this.choice.choose(this.cursor.selected(this.games)?.game.id ?? null);
    };
    return { choose: this.games.length > 0 && choose };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.games.length);
  }

  draw(size: Size): Line[] {
    if (this.games.length === 0) return emptyState(size, 'There is no game to choose.');
    return table<GameRecord | null>(
      [
        { title: 'Game', minWidth: 20, maxWidth: 60, cell: (record) => record?.game.title ?? 'All games' },
        { title: 'Characters', align: 'right', cell: (record) => record && count(record.lifetime.characters) },
        {
          title: 'Played',
          align: 'right',
          cell: (record) => record && muted(relativeDate(record.lastPlayed, this.shell.history.today)),
        },
      ],
      this.games,
      size,
      { cursor: this.cursor },
    );
  }
}

export function pickMergeTarget(shell: Shell, game: string, done?: () => void): void {
  const choose = (into: string | null): void =>
    shell.open(new EditPreview(shell, { kind: 'merge', game, into: into! }, done));
  shell.open(new GamePicker(shell, { title: `Merge ${titleOf(shell.history, game)} into…`, except: game, choose }));
}

/** A filter's game, or null once it has been deleted or merged away. */
export const stillPlayed = (history: History, game: string | null): string | null =>
  game !== null && gameRecord(history, game)?.days.length ? game : null;
