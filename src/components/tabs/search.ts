import type { Hit, SearchQuery, SearchResult } from '../../data/search/search';
import { messageOf } from '../../errors';
import { dayOf } from '../../stats/calendar';
import { titleOf } from '../../stats/history';
import type { Span } from '../../stats/range';
import { aroundMatch, printable, truncate } from '../../text/cells';
import { clock, count, date, NONE, plural, rangeLabel } from '../../text/format';
import type { Actions } from '../keymap';
import { accent, joinFitting, muted, span, strong, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { copyLine } from '../views/copy-line';
import { EditPreview } from '../views/edit-preview';
import { GamePicker, stillPlayed } from '../views/game-picker';
import { LinesView } from '../views/lines';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { table, type Column } from '../widgets/table';
import { TextField } from '../widgets/text-field';

/** Hits fetched at first. Scrolling to the end fetches four times as many. */
const FIRST_HITS = 120;

export class SearchTab implements View<'search'> {
  readonly scope = 'search';
  private readonly field: TextField;
  private readonly cursor = new ListCursor<Hit>(({ id }) => id);
  private readonly marked = new Set<string>();
  private editing: boolean;
  private regex = false;
  /** "When did I ever read this?" is about all time, so the range applies only once asked for. */
  private inRange = false;
  private game: string | null;
  private limit = FIRST_HITS;
  private request = { ticket: 0, filters: '', key: '', done: true };
  private result: SearchResult | null = null;
  private resultFilters = '';
  /** Whether `result` has the total for the current filters. */
  private complete = false;
  private error: string | null = null;

  constructor(
    private readonly shell: Shell,
    start: { text?: string; game?: string | null; typing?: boolean } = {},
  ) {
    const stopEditing = (): void => void (this.editing = false);
    const cancel = (): void => {
      stopEditing();
      if (this.field.text === '') shell.close(this);
    };
    this.field = new TextField(start.text ?? '', { submit: stopEditing, cancel });
    [this.editing, this.game] = [start.typing ?? false, start.game ?? null];
  }

  get typing(): TextField | null {
    return this.editing ? this.field : null;
  }

  actions(): Actions<'search'> {
    const { shell, marked } = this;
    // The last query's hits stay up while the next one runs, but are not there to act on.
    const hit = this.resultFilters === this.filters ? this.cursor.selected(this.result?.hits ?? []) : undefined;
    const remove = (ids: string[]): void =>
      shell.open(new EditPreview(shell, { kind: 'lines', ids }, () => marked.clear()));
    return {
      type: () => void (this.editing = true),
      open: hit && (() => this.showContext(hit)),
      regex: () => void (this.regex = !this.regex),
      game: () =>
        shell.open(
          new GamePicker(shell, {
            title: 'Search which game?',
            orAll: true,
            choose: (game) => void (this.game = game),
          }),
        ),
      inRange: () => void (this.inRange = !this.inRange),
      copy: hit && (() => copyLine(shell, hit.id)),
      mark:
        hit &&
        (() => {
          if (!marked.delete(hit.id)) marked.add(hit.id);
          this.move('down');
        }),
      delete: hit && (() => remove(marked.size > 0 ? [...marked] : [hit.id])),
    };
  }

  move(direction: Direction): void {
    const { hits = [], total = 0 } = this.result ?? {};
    this.editing = false;
    this.cursor.move(direction, hits.length);
    if (this.request.done && hits.length === this.limit && total > this.limit && this.cursor.index > this.limit - 20)
      this.limit *= 4;
  }

  onText(text: string): void {
    this.editing = true;
    this.field.insert(text);
  }

  onRangeChange(toToday: boolean): void {
    this.inRange ||= !toToday;
  }

  onSearchProgress(ticket: number, result: SearchResult): void {
    // While the same query runs again, its last full result is the better one.
    if (ticket !== this.request.ticket || this.complete) return;
    this.show(result);
    this.shell.refresh();
  }

  draw(size: Size): Line[] {
    this.game = stillPlayed(this.shell.history, this.game);
    this.searchIfChanged();
    const placeholder = this.editing ? 'a word, or a single kanji' : 'press / to type';
    const top = [
      this.field.draw(this.regex ? 'regex › ' : '› ', size.width, placeholder),
      this.summary(size.width),
      ...(size.height >= 16 ? [[]] : []),
    ];
    const room = { ...size, height: size.height - top.length };
    const hits = this.result?.hits ?? [];
    if (this.error) return [...top, ...emptyState(room, this.error)];
    if (this.field.text === '')
      return [...top, ...emptyState(room, 'Search every line you have read.', 'Width and letter case are ignored.')];
    if (hits.length === 0) return [...top, ...emptyState(room, this.request.done ? 'No line matches.' : 'Searching…')];
    return [...top, ...table(this.columns(size.width), hits, room, { cursor: this.cursor, header: false })];
  }

  private get days(): Span | null {
    return this.inRange && this.shell.range.unit !== 'all' ? this.shell.range : null;
  }

  private get filters(): string {
    return JSON.stringify([this.field.text, this.regex, this.game, this.days]);
  }

  private show(result: SearchResult | null): void {
    // Until the user has moved, a better first hit takes the cursor.
    if (!this.complete && this.cursor.index === 0) this.cursor.select(0);
    [this.result, this.resultFilters] = [result, this.request.filters];
  }

  /** Called when drawing, so that a burst of keys makes one query. */
  private searchIfChanged(): void {
    const { shell, regex, game, days, filters } = this;
    if (filters !== this.request.filters) {
      [this.limit, this.complete, this.error] = [FIRST_HITS, false, null];
      this.cursor.select(0);
      this.marked.clear();
    } else if (!this.request.done) {
      // New lines do not restart a search that is under way; it runs again when it ends.
      return;
    }
    const key = JSON.stringify([filters, this.limit, shell.version]);
    // A runaway pattern is not run again for every new line.
    if (key === this.request.key || (this.error && regex)) return;
    const query: SearchQuery | null =
      this.field.text === '' ? null : { text: this.field.text, regex, game, span: days, limit: this.limit };
    this.request = { ticket: shell.ticket(), filters, key, done: false };
    const { request } = this;
    const finish = (result: SearchResult | null, error: string | null): void => {
      if (request !== this.request) return;
      request.done = true;
      // Another search view took the backend over, so this one has to ask again.
      if (query && !result && !error) return void (request.key = '');
      this.show(result);
      [this.error, this.complete] = [error, true];
    };
    shell.track(
      shell.backend.search(request.ticket, query).then(
        (result) => finish(result, null),
        (error: unknown) => finish(null, messageOf(error)),
      ),
    );
  }

  private summary(width: number): Line {
    const { history, range } = this.shell;
    const total =
      this.result &&
      this.resultFilters === this.filters &&
      (this.complete ? strong(plural(this.result.total, 'line')) : `${count(this.result.total)}+ lines`);
    const scope = [
      this.inRange && range.unit !== 'all' ? accent(rangeLabel(range)) : muted('all time'),
      this.game === null ? muted('all games') : accent(titleOf(history, this.game)),
    ];
    const legend = this.result?.hits.some(({ cards }) => cards > 0) && [span('★', 'special'), muted(' has a card')];
    return joinFitting(
      [total, this.marked.size > 0 && span(`${this.marked.size} marked`, 'warning'), ...scope, legend],
      width,
    );
  }

  private columns(width: number): Column<Hit>[] {
    const { history, settings } = this.shell;
    const when = (time: number): string =>
      `${date(dayOf(time, settings.rollover), history.today)}${width >= 100 ? ` ${clock(time)}` : ''}`;
    const text = (hit: Hit, room: number): Line => {
      const [before, match, after] = aroundMatch(hit.text, hit.match, room);
      return [span(before), span(match, 'match'), span(after)];
    };
    return [
      {
        title: '',
        cell: (hit) => (this.marked.has(hit.id) ? span('✓', 'warning') : hit.cards > 0 ? span('★', 'special') : ' '),
      },
      { title: '', minWidth: 36, cell: text },
      {
        title: '',
        drop: 1,
        cell: (hit) => muted(truncate(printable(titleOf(history, hit.game)), Math.max(8, Math.floor(width / 6)))),
      },
      { title: '', align: 'right', cell: ({ time }) => muted(time === null ? NONE : when(time)) },
    ];
  }

  private showContext(hit: Hit): void {
    const { shell } = this;
    if (hit.time === null) shell.say('This line has no usable timestamp, so nothing is known to lie around it.');
    else
      shell.open(
        new LinesView(shell, dayOf(hit.time, shell.settings.rollover), {
          focus: {
            id: hit.id,
            text: aroundMatch(hit.text, hit.match, 2 * shell.size.width)
              .join('')
              .replace(/^…/, ''),
          },
        }),
      );
  }
}
