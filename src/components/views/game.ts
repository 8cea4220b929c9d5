import { bucketize, chartSpan } from '../../stats/buckets';
import type { Day } from '../../stats/calendar';
import { gameRecord, type GameRecord } from '../../stats/games';
import { lengthOf, type Span } from '../../stats/range';
import { speedOf, sumReading, type Reading } from '../../stats/speed';
import { changeBetween } from '../../stats/totals';
import { count, duration, plural, spanLabel, speed } from '../../text/format';
import { difficulty } from '../../text/phrases';
import { wholeNumber } from '../../text/typed-numbers';
import type { Actions } from '../keymap';
import { joinFitting, line, muted, sideBySide, stack, strong, type Line, type Size } from '../line';
import type { Shell, View } from '../shell/view';
import { AXIS_WIDTH, barChart, lineChart } from '../widgets/charts';
import { emptyState, figureRow, gameProgress, trend } from '../widgets/figures';
import { bucketLabel, COUNT_SCALE } from '../widgets/metrics';
import { EditPreview } from './edit-preview';
import { pickMergeTarget } from './game-picker';
import { JitenSearch } from './jiten-search';
import { Prompt } from './prompt';

const LENGTH_SOURCES = { typed: 'as typed', jiten: 'from Jiten', gsm: 'from GSM' };
/** From this height the two charts go one above the other, each the full width. */
const STACKED_CHARTS = 20;

function charts({ days, lastPlayed }: GameRecord, today: Day, { width, height }: Size): Line[] {
  const stacked = height >= STACKED_CHARTS;
  const size = stacked
    ? { width, height: Math.min(18, ((height - 1) >> 1) - 1) }
    : { width: (width - 3) >> 1, height: height - 1 };
  const span = chartSpan({ unit: 'all', from: 0, to: 0 }, days, lastPlayed ?? today);
  const chart = (draw: typeof barChart, over: Span, value: (reading: Reading) => number | null): Line[] => {
    const { unit, buckets } = bucketize(days, over, size.width - AXIS_WIDTH);
    const points = buckets.map((bucket, index) => ({
      value: value(sumReading(bucket.items)),
      label: bucketLabel(buckets, index, unit),
    }));
    return draw(points, size, COUNT_SCALE);
  };
  const latest = { from: Math.max(span.from, span.to - (size.width - AXIS_WIDTH) + 1), to: span.to };
  const speeds = [line(strong('Speed over time')), ...chart(lineChart, span, speedOf)];
  const cut = latest.from > span.from && muted(`, last ${lengthOf(latest)}`);
  const amounts = [line(strong('Characters a day'), cut), ...chart(barChart, latest, ({ characters }) => characters)];
  return stacked
    ? stack([speeds, amounts])
    : sideBySide(
        [
          [speeds, size.width],
          [amounts, size.width],
        ],
        3,
      );
}

/** One game over its whole life. */
export class GameView implements View<'game'> {
  readonly scope = 'game';

  constructor(
    private readonly shell: Shell,
    private readonly id: string,
  ) {}

  get title(): string {
    return this.record?.game.title ?? 'Game';
  }

  actions(): Actions<'game'> {
    const { shell, id, record } = this;
    if (!record) return {};
    const leave = (): void => shell.close(this);
    const setLength = (text: string): void =>
      shell.track(shell.backend.setLength(id, wholeNumber(text, 'The length') || null));
    return {
      link: () => shell.open(new JitenSearch(shell, record.game)),
      unlink:
        record.game.deckId !== null &&
        (() => shell.track(shell.backend.link(id, null).then(() => shell.say('Unlinked.', 'good')))),
      length: () =>
        shell.open(
          new Prompt(shell, {
            title: `Length of ${record.game.title}`,
            hint: 'In characters; 0 goes back to what Jiten or GSM has.',
            accept: setLength,
          }),
        ),
      finish: !record.game.completed && (() => shell.open(new EditPreview(shell, { kind: 'finish', game: id }))),
      merge: () => pickMergeTarget(shell, id, leave),
      delete: () => shell.open(new EditPreview(shell, { kind: 'game', game: id }, leave)),
    };
  }

  draw(size: Size): Line[] {
    const { record } = this;
    if (!record || record.days.length === 0) return emptyState(size, 'This game has no lines.');
    const { game, lifetime, recent, days } = record;
    const { today } = this.shell.history;
    const figures = figureRow(
      [
        { label: 'Characters', value: count(lifetime.characters) },
        { label: 'Time', value: duration(lifetime.seconds) },
        { label: 'Lifetime', value: speed(speedOf(lifetime)) },
        {
          label: 'Recent',
          value: speed(speedOf(recent)),
          note: trend(changeBetween(speedOf(lifetime), speedOf(recent))),
        },
        { label: 'Cards', value: count(lifetime.cards) },
      ],
      size.width,
    );
    const length =
      game.totalCharacters !== null &&
      `${count(game.totalCharacters)} characters ${LENGTH_SOURCES[game.lengthSource!]}`;
    const about = [
      length,
      game.difficulty !== null && difficulty(game.difficulty),
      game.type,
      game.deckId !== null && `deck ${game.deckId}`,
      game.releaseDate?.slice(0, 4),
      ...game.genres,
    ];
    const played = `Read on ${plural(days.length, 'day')}, ${spanLabel({ from: days[0]!.day, to: days.at(-1)!.day })}`;
    const spaced = size.height >= 16;
    const facts = [
      gameProgress(record, today, size.width, 'L links it, n types its length'),
      joinFitting(
        about.map((fact) => fact && muted(fact)),
        size.width,
      ),
      ...(spaced ? [line(muted(played))] : []),
    ];
    const top = stack([figures, facts], spaced);
    return stack([top, charts(record, today, { ...size, height: size.height - top.length - 1 })]);
  }

  private get record(): GameRecord | undefined {
    return gameRecord(this.shell.history, this.id);
  }
}
