import type { AnkiKnowledge } from '../../data/anki';
import type { KanjiReport } from '../../data/cache/kanji-counts';
import { titleOf } from '../../stats/history';
import { ankiGap, bandSizes, KANJI_BANDS, officialForm, type KanjiCount } from '../../stats/kanji';
import { groupKanji, GROUPINGS, type Grouping, type KanjiDictionary, type KanjiGroup } from '../../stats/kanji-lists';
import { contains } from '../../stats/range';
import { age, count, percent, rangeLabel, relativeDate } from '../../text/format';
import type { Actions } from '../keymap';
import {
  accent,
  join,
  joinFitting,
  line,
  muted,
  padRows,
  space,
  span,
  spread,
  strong,
  widthOf,
  type Line,
  type Size,
} from '../line';
import { Loader } from '../shell/loader';
import type { Direction, Shell, View } from '../shell/view';
import { GamePicker, stillPlayed } from '../views/game-picker';
import { emptyState, WIDEN_HINT } from '../widgets/figures';
import { nextOf } from '../widgets/metrics';
import { KanjiGrid } from './kanji-grid';
import { kanjiGrowthChart } from './kanji-growth';
import { SearchTab } from './search';

interface Selection {
  counts: KanjiCount[];
  groups: KanjiGroup[];
  coverage: number | null;
  onCards: Set<string> | null;
}

export class KanjiTab implements View<'kanji'> {
  readonly scope = 'kanji';
  private grouping: Grouping = 'frequency';
  private missing = false;
  private fresh = false;
  private charting = false;
  private game: string | null = null;
  private readonly grid = new KanjiGrid();
  private readonly report: Loader<KanjiReport>;
  private readonly dictionary: Loader<KanjiDictionary>;
  private readonly anki: Loader<AnkiKnowledge>;
  private memo: { inputs: unknown[]; selection: Selection } | null = null;
  /** Keys that came before the first counts did. */
  private early: (() => void)[] = [];

  constructor(private readonly shell: Shell) {
    [this.report, this.dictionary, this.anki] = [new Loader(shell), new Loader(shell), new Loader(shell)];
  }

  actions(): Actions<'kanji'> {
    const { shell } = this;
    const changing = (change: () => unknown) => (): void => {
      change();
      this.grid.rewind();
    };
    const search = (): void => {
      const text = this.grid.selected?.kanji;
      if (text) shell.open(new SearchTab(shell, { text, game: this.game }));
    };
    return {
      open: !this.charting && (() => this.whenLoaded(search)),
      group: changing(() => ([this.grouping, this.charting] = [nextOf(GROUPINGS, this.grouping), false])),
      missing: changing(() => ([this.missing, this.charting] = [!this.missing, false])),
      fresh: changing(() => ([this.fresh, this.charting] = [!this.fresh, false])),
      game: () =>
        shell.open(
          new GamePicker(shell, {
            title: 'Kanji of which game?',
            orAll: true,
            choose: (game) => void (this.game = game),
          }),
        ),
      chart: () => void (this.charting = !this.charting),
    };
  }

  move(direction: Direction): void {
    this.whenLoaded(() => this.grid.move(direction));
  }

  draw(size: Size): Line[] {
    const { backend, range, version, history, theme } = this.shell;
    this.game = stillPlayed(history, this.game);
    const report = this.report.get([version, range, this.game], () => backend.kanji(range, this.game));
    this.dictionary.get([], () => backend.kanjiDictionary());
    const anki = this.anki.get([version], () => backend.anki());
    if (!report) return emptyState(size, this.report.error ?? 'Counting…');
    if (this.charting && report.firstSightings.length > 0)
      return kanjiGrowthChart(report.firstSightings, range, history.today, size);
    if (this.missing && (!anki || 'problem' in anki))
      return emptyState(size, anki?.problem ?? this.anki.error ?? 'Reading…', 'Press x to see every kanji again.');

    const selection = this.select(report, size.width);
    if (this.early.length > 0)
      this.shell.track(Promise.resolve().then(() => this.early.splice(0).forEach((act) => act())));
    const gap = size.height >= 16 ? [[]] : [];
    const top = [this.summary(selection, size.width), this.legend(selection.counts, size.width), ...gap];
    const bottom = [...gap, ...this.details(selection, size.width)];
    const room = { ...size, height: size.height - top.length - bottom.length };
    const nothing =
      this.missing && report.counts.length > 0 && !this.fresh
        ? ['Every kanji read here is on a card.']
        : [`No ${this.fresh ? 'new ' : ''}kanji in ${rangeLabel(range)}.`, WIDEN_HINT];
    const grid = this.grid.selected ? this.grid.draw(room, theme) : emptyState(room, nothing[0]!, nothing[1]);
    return [...top, ...padRows(grid, room.height), ...bottom];
  }

  private whenLoaded(act: () => void): void {
    if (!this.report.value) return void this.early.push(act);
    this.select(this.report.value, this.shell.size.width);
    act();
  }

  /** Filters and groups the counts, again only when something they depend on has changed. */
  private select(report: KanjiReport, width: number): Selection {
    const { range } = this.shell;
    const [dictionary, anki] = [this.dictionary.value, this.anki.value];
    const inputs = [report, dictionary, anki, this.grouping, this.missing, this.fresh && range];
    if (!this.memo?.inputs.every((input, index) => input === inputs[index])) {
      const read = this.fresh ? report.counts.filter(({ firstSeen }) => contains(range, firstSeen)) : report.counts;
      const cards = anki && 'kanji' in anki ? anki.kanji : null;
      const gap = cards === null ? null : ankiGap(read, cards);
      const counts = this.missing && gap ? gap.missing : read;
      const selection = {
        counts,
        groups: this.group(counts, dictionary),
        coverage: gap?.coverage ?? null,
        onCards: cards === null ? null : new Set([...cards].map(officialForm)),
      };
      this.memo = { inputs, selection };
    }
    this.grid.layOut(this.memo.selection.groups, width);
    return this.memo.selection;
  }

  private group(counts: KanjiCount[], dictionary: KanjiDictionary | undefined): KanjiGroup[] {
    if (this.grouping === 'frequency' || !dictionary) {
      return [
        { name: '', members: counts.map((seen) => ({ kanji: seen.kanji, seen })), seen: counts.length, total: null },
      ];
    }
    const groups = groupKanji(counts, this.grouping, dictionary);
    // Under a filter, the rest of a list is not unseen, only filtered out.
    const filter = this.missing ? 'on no card' : this.fresh ? 'new' : null;
    return filter
      ? groups.map((group) => ({ ...group, filter, members: group.members.filter(({ seen }) => seen) }))
      : groups;
  }

  private summary({ counts, coverage }: Selection, width: number): Line {
    const anki = this.anki.value;
    const what = `${this.fresh ? 'new ' : ''}kanji${this.missing ? ' on no card' : ''}`;
    const left = join([
      [strong(count(counts.length)), ` ${what}`],
      `by ${this.grouping}`,
      this.game !== null && accent(titleOf(this.shell.history, this.game)),
    ]);
    const synced =
      anki &&
      'syncedAt' in anki &&
      muted(`${anki.source === 'gsm' ? "GSM's copy, " : ''}${age(this.shell.now() - anki.syncedAt)}`);
    return spread(
      left,
      coverage !== null && joinFitting([`${percent(coverage)} in Anki`, synced], width - widthOf(left) - 2),
      width,
    );
  }

  private legend(counts: KanjiCount[], width: number): Line {
    const { theme } = this.shell;
    const sizes = bandSizes(counts);
    const entries = (long: boolean): Line[] =>
      KANJI_BANDS.map((fewest, band) => {
        const label = long && KANJI_BANDS[band + 1] ? `${fewest}–${KANJI_BANDS[band + 1]! - 1}` : `${fewest}+`;
        return line(
          span(`${theme.kanjiMark(fewest).trim() || '■'}${long ? ' ' : ''}${label}`, theme.kanjiRole(fewest)),
          muted(long ? ': ' : ':'),
          count(sizes[band]!),
        );
      }).reverse();
    const roomy = join(entries(true), space(2));
    return widthOf(roomy) <= width ? roomy : join(entries(false), space(2));
  }

  private details({ onCards }: Selection, width: number): Line[] {
    const { selected } = this.grid;
    if (!selected) return [[], []];
    const { kanji, seen } = selected;
    const { today } = this.shell.history;
    const [grade = 0, jlpt = 0, readings = '', meanings = ''] = this.dictionary.value?.[kanji] ?? [];
    const rank = seen && (this.report.value?.counts.findIndex((entry) => entry.kanji === kanji) ?? -1) + 1;
    const sightings = seen
      ? [
          [strong(count(seen.count)), seen.count === 1 ? ' time' : ' times'],
          `#${count(rank!)}`,
          `first ${relativeDate(seen.firstSeen, today)}`,
          `last ${relativeDate(seen.lastSeen, today)}`,
        ]
      : [muted('not seen in this range')];
    const card = onCards && (onCards.has(officialForm(kanji)) ? span('in Anki', 'good') : span('no card', 'warning'));
    const levels = [jlpt > 0 && `N${jlpt}`, grade > 0 && grade <= 6 && `grade ${grade}`];
    return [
      line(span(kanji, 'heading'), '  ', joinFitting([...sightings, card, ...levels], width - 4)),
      line(space(4), join([meanings, readings && muted(readings)], '  ')),
    ];
  }
}
