import { useState } from 'react';
import { gameRecord, gameRecords, type GameRecord } from '../../core/games';
import { titleOf } from '../../core/history';
import { count, relativeDate } from '../../text/format';
import { useHistory, useSettled, useShell } from '../hooks/contexts';
import { EmptyState } from '../widgets/Layout';
import type { Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { EditPreview } from '../clean/EditPreview';
import { Picker } from '../widgets/Picker';

interface GamePickerProps {
  title: string;
  except?: string;
  /** Offers games that have no reading yet, too. */
  withUnread?: boolean;
  onChoose(game: string): void;
  /** If given, all games are offered too, and choosing them calls this. */
  onAll?(): void;
}

export function GamePicker({ title, except, withUnread, onChoose, onAll }: GamePickerProps) {
  const history = useHistory();
  // Fixed on opening, so that a new line cannot reorder them under the cursor.
  const [played] = useState(() =>
    gameRecords(history).filter(({ game, days }) => (withUnread || days.length > 0) && game.id !== except),
  );
  const columns: Column<GameRecord | null>[] = [
    { title: 'Game', minWidth: 20, maxWidth: 60, cell: (record) => record?.game.title ?? 'All games' },
    { title: 'Characters', align: 'right', cell: (record) => record && count(record.lifetime.characters) },
    {
      title: 'Played',
      drop: 1,
      align: 'right',
      cell: (record) => record && <Text tone="muted">{relativeDate(record.lastPlayed, history.today)}</Text>,
    },
  ];
  return (
    <Picker
      title={title}
      columns={columns}
      rows={onAll ? [null, ...played] : played}
      onChoose={(record) => (record ? onChoose(record.game.id) : onAll?.())}
      empty={<EmptyState>There is no game to choose.</EmptyState>}
    />
  );
}

/** Asks which game to merge one into, and previews that. */
export function MergePicker({ game, onDone }: { game: string; onDone?(): void }) {
  const { open } = useShell();
  return (
    <GamePicker
      title={`Merge ${titleOf(useHistory(), game)} into…`}
      except={game}
      onChoose={(into) => open(<EditPreview request={{ kind: 'merge', game, into }} onDone={onDone} />)}
    />
  );
}

/** The game that a view is narrowed to, or null, and the way to ask for another. One that is deleted is forgotten. */
export function useGameFilter(question: string, initial: string | null = null): { game: string | null; pick(): void } {
  const { open } = useShell();
  const history = useSettled();
  const [game, setGame] = useState(initial);
  if (game !== null && !gameRecord(history, game)?.days.length) setGame(null);
  return { game, pick: () => open(<GamePicker title={question} onChoose={setGame} onAll={() => setGame(null)} />) };
}
