import { Box } from 'ink';
import type { Day } from '../../core/calendar';
import { GAME_STATUSES, STATUS_LABELS } from '../../core/game-status';
import { gameRecord, type GameRecord } from '../../core/games';
import type { Game } from '../../core/history';
import { firmSpeedOf, speedOf } from '../../core/speed';
import { changeBetween } from '../../core/totals';
import { count, duration, plural, spanLabel, speed } from '../../text/format';
import { speedNote } from '../../text/mismatches';
import { difficulty } from '../../text/phrases';
import { wholeNumber } from '../../text/typed-numbers';
import { backlogTitleOf } from '../../features/backlog/rules/plan';
import { BacklogPlace, GameForecast } from '../backlog/GameForecast';
import { useAddToBacklog } from '../backlog/use-backlog';
import { HealthLine } from '../health/HealthLine';
import { useBackend, useHistory, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { FigureRow, GameProgress, STATUS_TONES, trend, type Figure } from '../widgets/Figures';
import { EmptyState, Facts, Notes, Pane, useGap } from '../widgets/Layout';
import { GameSpeedChart, SpeedByDifficulty } from '../widgets/SpeedCharts';
import { Text } from '../widgets/Text';
import { GameWordFacts } from '../words/WordsByGame';
import { EditPreview } from '../clean/EditPreview';
import { NotRead } from '../reports/LeftOutView';
import { GameReviewView } from '../reports/ReviewView';
import { DayFacts, GameLife } from './GameLife';
import { MergePicker } from './GamePicker';
import { JitenSearch } from '../jiten/JitenSearch';
import { Picker } from '../widgets/Picker';
import { Prompt } from '../widgets/Prompt';
import { useGameDetails } from './use-game-details';

const KEYS = defineKeys('A game', {
  link: bind('L', 'link it to a title on Jiten', 'link'),
  unlink: bind('U', 'unlink it', 'unlink'),
  length: bind('n', 'type its length', 'length'),
  status: bind('e', 'set its status', 'status'),
  finish: bind('F', 'mark it finished', 'finished'),
  keep: bind('+', 'keep it in the backlog', 'to backlog'),
  review: bind('R', 'the game in review', 'review'),
  merge: bind('M', 'merge it into another game', 'merge'),
  delete: bind('x', 'delete it and its lines', 'delete'),
});

const LENGTH_SOURCES = { typed: 'as typed', jiten: 'from Jiten', gsm: 'from GSM' };
const LENGTH_HINT = 'L links it, n types its length';
/** From this height the charts can spare the rows for all that is known of a game. */
const ROOMY = 24;

export function StatusPicker({ game }: { game: Game }) {
  const { open } = useShell();
  return (
    <Picker
      title={`Status of ${game.title}`}
      rows={GAME_STATUSES}
      startAt={GAME_STATUSES.indexOf(game.status)}
      columns={[
        { cell: (status) => STATUS_LABELS[status] },
        { cell: (status) => status === game.status && <Text tone="good">✓</Text> },
      ]}
      onChoose={(status) => open(<EditPreview request={{ kind: 'status', game: game.id, status }} />)}
    />
  );
}

function speedFigures({ lifetime, recent }: GameRecord): Figure[] {
  const change = trend(changeBetween(firmSpeedOf(lifetime), firmSpeedOf(recent)));
  const note = change && (
    <>
      {change}
      <Text tone="muted"> vs lifetime</Text>
    </>
  );
  return [
    { label: 'Lifetime', value: speed(speedOf(lifetime)) },
    { label: 'Recent', value: speed(speedOf(recent)), note },
    { label: 'Cards', value: count(lifetime.cards) },
  ];
}

function About({ record, hint, brief, then }: { record: GameRecord; hint: string; brief?: boolean; then?: Day }) {
  const { game, days } = record;
  const muted = (facts: (string | false | null | undefined)[]) =>
    facts.map(
      (fact, index) =>
        fact && (
          <Text key={index} tone="muted">
            {fact}
          </Text>
        ),
    );
  const origins = [
    game.sources.length > 0 && `${game.imported ? 'imported' : 'partly imported'} from ${game.sources.join(', ')}`,
    game.archivedLines > 0 && `${plural(game.archivedLines, 'line')} archived in GSM`,
  ].filter(Boolean);
  return (
    <Box flexDirection="column">
      <GameProgress record={record} today={useHistory().today} hint={hint} then={then} />
      <Facts>
        {muted([
          game.totalCharacters !== null &&
            `${count(game.totalCharacters)} characters ${LENGTH_SOURCES[game.lengthSource!]}`,
          game.difficulty !== null && difficulty(game.difficulty),
          game.type,
          game.deckId !== null && `deck ${game.deckId}`,
          game.releaseDate?.slice(0, 4),
          ...game.genres,
        ])}
      </Facts>
      {!brief && days.length > 0 && (
        <Text tone="muted">
          Read on {plural(days.length, 'day')}, {spanLabel({ from: days[0]!.day, to: days.at(-1)!.day })}
        </Text>
      )}
      <BacklogPlace record={record} />
      {!brief && days.length > 0 && <GameWordFacts game={game.id} />}
      {origins.length > 0 && <Text tone="special">{origins.join(' · ')}</Text>}
    </Box>
  );
}

/** A game in a narrow pane. `then` is a past day on which to show its progress. */
export function GameSummary({ record, then }: { record: GameRecord; then?: Day }) {
  const { title, status, imported } = record.game;
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      <Box justifyContent="space-between" columnGap={2}>
        <Text tone="heading">{title}</Text>
        <Box flexShrink={0}>
          <Text tone={STATUS_TONES[status]}>{imported ? 'imported' : STATUS_LABELS[status]}</Text>
        </Box>
      </Box>
      <About record={record} hint="length unknown" then={then} />
      {record.days.length > 0 && (
        <>
          <FigureRow figures={speedFigures(record)} />
          <GameSpeedChart record={record} averageOnly />
        </>
      )}
    </Box>
  );
}

/** One game over its whole life. */
export function GameView({ id }: { id: string }) {
  const backend = useBackend();
  const { open, say, track } = useShell();
  const close = useClose();
  const addToBacklog = useAddToBacklog();
  const roomy = useSize().height >= ROOMY;
  const gap = useGap();
  const record = gameRecord(useHistory(), id);
  const game = record?.game;
  useView({ title: game?.title ?? 'Game' });
  useGameDetails(record);

  const setLength = (text: string): void => track(backend.setLength(id, wholeNumber(text, 'The length') || null));
  const lengthHint = 'In characters; 0 goes back to what Jiten or GSM has.';
  useKeys(
    KEYS,
    !game
      ? {}
      : {
          link: () => open(<JitenSearch game={game} />),
          unlink: game.deckId !== null && (() => track(backend.link(id, null).then(() => say('Unlinked.', 'good')))),
          length: () => open(<Prompt title={`Length of ${game.title}`} hint={lengthHint} onAccept={setLength} />),
          status: () => open(<StatusPicker game={game} />),
          finish: !game.completed && (() => open(<EditPreview request={{ kind: 'finish', game: id }} />)),
          keep: () => addToBacklog(backlogTitleOf(game)),
          review: record.days.length > 0 && (() => open(<GameReviewView game={id} />)),
          merge: () => open(<MergePicker game={id} onDone={close} />),
          delete: () => open(<EditPreview request={{ kind: 'game', game: id }} onDone={close} />),
        },
  );

  if (!record) return <EmptyState>This game is no longer in the database.</EmptyState>;
  if (record.days.length === 0)
    return (
      <Box flexDirection="column" flexGrow={1} gap={gap}>
        <GameForecast record={record} />
        <About record={record} hint={LENGTH_HINT} />
        <Pane>
          <SpeedByDifficulty />
        </Pane>
      </Box>
    );
  const amounts = [
    { label: 'Characters', value: count(record.lifetime.characters) },
    { label: 'Time', value: duration(record.lifetime.seconds) },
  ];
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Box flexDirection="column" flexShrink={0}>
        <FigureRow figures={[...amounts, ...speedFigures(record)]} />
        <Notes>{speedNote(record.lifetime)}</Notes>
        <NotRead reading={record.lifetime} span={null} game={id} />
      </Box>
      <HealthLine span={null} game={id} />
      <Box flexDirection="column">
        <About record={record} hint={LENGTH_HINT} brief={!roomy} />
        {gap > 0 && <DayFacts record={record} />}
      </Box>
      <Pane>
        <GameLife record={record} />
      </Pane>
    </Box>
  );
}
