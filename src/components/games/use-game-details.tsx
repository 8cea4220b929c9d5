import { useState } from 'react';
import type { Day } from '../../core/calendar';
import type { GameRecord } from '../../core/games';
import { allTime } from '../../core/history';
import { useHistory, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useOpenOver } from '../hooks/use-open-over';
import { bind, defineKeys } from '../keymap';
import { KanjiTab } from '../kanji/KanjiTab';
import { LinesView } from '../reports/LinesView';
import { SessionsView } from '../reports/SessionsView';
import { WordsTab } from '../words/WordsTab';

const KEYS = defineKeys('From a game', {
  sessions: bind('s', 'its sessions', 'sessions'),
  lines: bind('enter', 'its lines, from the last day that it was read', 'lines'),
  kanji: bind('K', 'its kanji', 'kanji'),
  words: bind('W', 'its words', 'words'),
});

const LINE_KEYS = defineKeys("A game's lines", { step: bind('[ ]', 'an earlier or later day of the game', 'day') });

/** A game's lines, one of its days at a time. */
function GameLines({ game, days }: { game: string; days: Day[] }) {
  const { say } = useShell();
  const [place, setPlace] = useState(days.length - 1);
  function step(later: number): void {
    const next = place + (later ? 1 : -1);
    if (next >= 0 && next < days.length) setPlace(next);
    else say(`This is the game's ${later ? 'last' : 'first'} day.`);
  }
  useKeys(LINE_KEYS, { step });
  return <LinesView key={place} day={days[place]!} game={game} />;
}

/** The keys that lead from a game's page to all that was read in it. Imported totals have none of that. */
export function useGameDetails(record: GameRecord | undefined): void {
  const history = useHistory();
  const { open } = useShell();
  const openOver = useOpenOver();
  const game = record?.game.id;
  const days = history.days.filter(({ games }) => games.some((played) => played.game === game)).map(({ day }) => day);
  useKeys(
    KEYS,
    game === undefined || days.length === 0
      ? {}
      : {
          sessions: () => openOver(allTime(history), <SessionsView game={game} />),
          lines: () => open(<GameLines game={game} days={days} />),
          kanji: () => openOver(allTime(history), <KanjiTab game={game} />),
          words: () => openOver(allTime(history), <WordsTab game={game} />),
        },
  );
}
