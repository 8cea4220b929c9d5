import { deckTitle, saveLength, saveLink } from '../../../data/store/links';
import { connectJiten, requireDeck } from '../client';
import { JITEN_CREDIT } from '../wording';
import { findGame } from '../../../core/find-game';
import { forecast, recentHabit } from '../../../core/forecast';
import { byDifficulty, difficultyLabel } from '../../../core/difficulty';
import { gameRecord } from '../../../core/games';
import { roundSeconds, roundSpeed } from '../../../core/rollup-fields';
import { speedOf } from '../../../core/speed';
import { count, dotted, duration, NONE, percent, speed } from '../../../text/format';
import { daysNeeded, difficulty, habitLine, timeRange } from '../../../text/phrases';
import { wholeNumber } from '../../../text/typed-numbers';
import { dateOrNull, GAME_COLUMNS, gameFields } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withHistory, type ReportContext } from '../../../command/context';

type JitenInvocation = Invocation<{ page?: string }>;

const PAGE_SIZE = 50;
const DECK_COLUMNS =
  'id title romaji english type characters difficulty genres releaseDate seconds days finishDate secondsLow secondsHigh'.split(
    ' ',
  );

const secondsOrNull = (seconds?: number): number | null => (seconds ? roundSeconds(seconds) : null);

async function search(
  { args, options }: JitenInvocation,
  { history, network, settings }: ReportContext,
): Promise<void> {
  const page = wholeNumber(options.page!, '--page', 1);
  const found = await connectJiten(network, settings).search(args.join(' '), (page - 1) * PAGE_SIZE);
  const planned = found.decks.map((deck) => ({
    deck,
    plan: forecast(history, deck),
  }));
  const decks = planned.map(({ deck, plan }) => ({
    ...deck,
    title: deckTitle(deck),
    seconds: secondsOrNull(plan.time?.seconds),
    secondsLow: secondsOrNull(plan.time?.low),
    secondsHigh: secondsOrNull(plan.time?.high),
    days: plan.days,
    finishDate: dateOrNull(plan.finish),
  }));
  const rows = planned.map(({ deck, plan }) => [
    String(deck.id),
    deckTitle(deck),
    deck.type ?? NONE,
    deck.characters === null ? NONE : count(deck.characters),
    difficulty(deck.difficulty),
    timeRange(plan.time),
    daysNeeded(plan),
  ]);
  const more = found.next === null ? [] : [`${count(found.total)} titles match; --page ${page + 1} shows more.`];
  const header = ['Deck', 'Title', 'Type', 'Characters', 'Difficulty', 'Time', 'Takes'];
  await print(options, {
    json: () => ({ total: found.total, ...recentHabit(history), decks }),
    csv: () => ({ columns: DECK_COLUMNS, rows: decks }),
    text: () =>
      rows.length > 0
        ? [...table('r t l4 r1 l3 r r2', [header, ...rows]), '', habitLine(history), ...more, `${JITEN_CREDIT}.`]
        : ['Jiten has no such title.'],
  });
}

async function changeGame(
  { name, args, options }: JitenInvocation,
  { library, history, network, settings }: ReportContext,
): Promise<void> {
  const game = findGame(history.games, args[0]!);
  if (name === 'length') saveLength(library.store, game, wholeNumber(args[1]!, 'The length') || null);
  if (name === 'unlink') saveLink(library.store, game, null);
  if (name === 'link')
    saveLink(library.store, game, await requireDeck({ network, settings }, wholeNumber(args[1]!, 'The deck id', 1)));
  const record = gameRecord(await library.histories.fresh(), game.id)!;
  const { title, deckId, totalCharacters, completed } = record.game;
  const length =
    totalCharacters === null
      ? ['length unknown']
      : [
          `${count(totalCharacters)} characters`,
          `${percent(record.progress)} read`,
          completed ? 'done' : timeRange(record.left, 'left'),
        ];
  await print(options, {
    json: () => ({ game: gameFields(record) }),
    csv: () => ({ columns: GAME_COLUMNS, rows: [gameFields(record)] }),
    text: () => [`${title}: ${dotted(deckId === null ? 'not linked' : `deck ${deckId}`, ...length)}`],
  });
}

function speedByDifficulty({ options }: JitenInvocation, { history }: ReportContext): Promise<void> {
  const bands = byDifficulty(history).map((band) => ({
    difficulty: band.difficulty,
    label: difficultyLabel(band.difficulty),
    games: band.games,
    characters: band.reading.characters,
    readingSeconds: roundSeconds(band.reading.seconds),
    charactersPerHour: roundSpeed(band.speed),
    measuredCharactersPerHour: roundSpeed(speedOf(band.reading)),
  }));
  const rows = bands.map((band) => [
    band.label,
    count(band.games),
    count(band.characters),
    duration(band.readingSeconds),
    speed(band.measuredCharactersPerHour),
    speed(band.charactersPerHour),
  ]);
  return print(options, {
    json: () => ({ difficulties: bands }),
    csv: () => ({
      columns: [
        'difficulty',
        'label',
        'games',
        'characters',
        'readingSeconds',
        'charactersPerHour',
        'measuredCharactersPerHour',
      ],
      rows: bands,
    }),
    text: () =>
      rows.length > 0
        ? table('t r2 r3 r4 r1 r', [
            ['Difficulty', 'Games', 'Characters', 'Time', 'Speed then', 'At your skill now'],
            ...rows,
          ])
        : ['No game has a difficulty yet; link one.'],
  });
}

export function run(invocation: JitenInvocation): Promise<void> {
  const handler = { search, difficulty: speedByDifficulty }[invocation.name] ?? changeGame;
  return withHistory(invocation.options, (context) => handler(invocation, context));
}
