import type { Settings } from '../../data/settings/definitions';
import { messageOf } from '../../errors';
import { allTime, type History } from '../../stats/history';
import { contains, rangeAround, type Range } from '../../stats/range';
import { dailyTotals } from '../../stats/totals';
import { plural } from '../../text/format';
import { applyUpdate, type HistoryUpdate, type Launch, type Status } from '../../worker/protocol';
import type { BackendApi, Connect } from '../../worker/backend';
import { dispatch, lookUp } from '../keymap';
import { line, padRows, paragraph, strong, type Line, type Size } from '../line';
import { SEARCH_TAB, TABS } from '../tabs/tabs';
import type { KeyPress } from '../terminal/keys';
import { toSvg } from '../terminal/svg';
import { Theme } from '../theme';
import { rollupProgress } from '../views/rollup-progress';
import { footer, framed, rangeTitle, statusRow, tabBar, tooSmall, type Offer } from './chrome';
import { alwaysActions, globalActions } from './global-actions';
import { Screen, type Frame, type Host } from './screen';
import type { Shell, View } from './view';

export interface DashboardOptions {
  launch: Launch;
  connect: Connect;
  /** The figures from last time, to draw before anything is checked. */
  saved: History | null;
  initialRange?: (history: History) => Range;
  now?: () => number;
}

/** From this height there is room for a blank row under the header. */
const AIRY_HEIGHT = 20;
const MESSAGE_ROWS = 3;

function latestMonth(history: History): Range {
  return rangeAround('month', dailyTotals(history).findLast(({ day }) => day <= history.today)?.day ?? history.today);
}

/** The state of the dashboard: the history, the range, and the stack of views. */
export class Dashboard extends Screen implements Shell {
  readonly backend: BackendApi;
  readonly now: () => number;
  history!: History;
  range!: Range;
  settings: Settings;
  version = 0;
  status: Status = {
    activity: { label: 'checking', fraction: 0 },
    verifiedAt: null,
    failure: null,
    notices: [],
    jobs: [],
  };
  private tab = 0;
  /** Whether the range is still the one picked from figures that have not been checked. */
  private provisional = true;
  private readonly tabs = new Map<number, View>();
  private readonly opened: View[] = [];
  private readonly pending = new Set<Promise<unknown>>();
  private message: { text: string; tone?: 'good' | 'bad' } | null = null;
  private pictureTheme: Theme | null = null;
  private tickets = 0;

  constructor(
    host: Host,
    private readonly options: DashboardOptions,
  ) {
    super(host);
    this.now = options.now ?? (() => Date.now() / 1000);
    this.settings = options.launch.settings;
    if (options.saved) this.setHistory(options.saved);
    this.backend = options.connect({
      history: (update) => this.receive(update),
      status: (status) => {
        this.status = status;
        this.refresh();
      },
      searchProgress: (ticket, result) => this.view.onSearchProgress?.(ticket, result),
      crash: (stack) => host.crash(stack),
    });
  }

  get theme(): Theme {
    return this.pictureTheme ?? this.host.theme;
  }

  get size(): Size {
    const { width, height } = this.host.size();
    return { width: width - 2, height: height - 1 - this.headerRows - 2 };
  }

  get view(): View {
    if (!this.tabs.has(this.tab)) this.tabs.set(this.tab, TABS[this.tab]!.create(this));
    return this.opened.at(-1) ?? this.tabs.get(this.tab)!;
  }

  get canGoBack(): boolean {
    return this.opened.length > 0 && !this.view.busy;
  }

  /** A search opened on top of another tab counts as the Search tab. */
  get activeTab(): number {
    return this.opened.some(({ scope }) => scope === 'search') ? SEARCH_TAB : this.tab;
  }

  ticket(): number {
    return ++this.tickets;
  }

  showTab(index: number): void {
    const search = this.opened.findLast(({ scope }) => scope === 'search');
    if (search) this.tabs.set(SEARCH_TAB, search);
    for (const view of this.opened.toReversed()) this.close(view);
    this.tab = (index + TABS.length) % TABS.length;
  }

  setRange(range: Range, toToday = false): void {
    [this.range, this.provisional] = [range, false];
    // A view with a title of its own does not follow the range, so go back to one that does.
    while (this.canGoBack && this.view.title !== undefined) this.close(this.view);
    this.view.onRangeChange?.(toToday);
  }

  open(view: View): void {
    this.opened.push(view);
  }

  close(view: View): void {
    if (!this.opened.includes(view)) return;
    this.opened.splice(this.opened.indexOf(view), 1);
    view.onClose?.();
  }

  say(text: string, tone?: 'good' | 'bad'): void {
    this.message = { text, tone };
  }

  copy(text: string): void {
    this.host.copy(text);
  }

  track(work: Promise<unknown>): void {
    const tracked: Promise<unknown> = work
      .catch((error: unknown) => this.say(messageOf(error), 'bad'))
      .finally(() => {
        this.pending.delete(tracked);
        this.refresh();
      });
    this.pending.add(tracked);
  }

  /** Resolves when the frame waits for nothing more. */
  async settled(): Promise<void> {
    for (this.frame(); this.pending.size > 0; this.frame()) await Promise.all(this.pending);
  }

  /** The screen as an SVG, in full colour whatever the terminal has, and without the row of keys. */
  picture(): string {
    this.pictureTheme = new Theme('true', this.host.theme.background, this.host.theme.ascii);
    try {
      const { rows, width } = this.compose(this.host.size());
      return toSvg(
        rows.slice(0, rows.slice(0, -1).findLastIndex((row) => row.some(({ text }) => text.trim())) + 1),
        width,
        this.pictureTheme,
      );
    } finally {
      this.pictureTheme = null;
    }
  }

  press(key: KeyPress): void {
    this.message = null;
    const { typing } = this.visibleView ?? {};
    if (!(typing?.press(key) || this.offers().some(({ scope, actions }) => dispatch(scope, actions, key.name)))) {
      const direction = lookUp('move', key.name)?.action;
      if (direction) this.visibleView?.move?.(direction);
      else if (key.text && !/^[ -~]$/.test(key.text)) this.visibleView?.onText?.(key.text);
    }
    this.refresh();
  }

  protected compose(terminal: Size): Frame {
    const small = tooSmall(terminal);
    if (small) return small;
    const { size, visibleView: view } = this;
    const { launch } = this.options;
    const body = view ? view.draw(size) : rollupProgress(this.status, launch.source.database, size);
    const title = !view ? [] : view.title === undefined ? rangeTitle(this.range) : line(strong(view.title));
    const indicators = { demo: launch.source.demo, offline: launch.network.offline, afk: this.settings.afk };
    const header = [
      tabBar(
        TABS.map(({ name }) => name),
        this.activeTab,
        size.width,
      ),
      statusRow(title, this.status, indicators, size.width),
    ];
    const message = this.messageRows(size.width);
    const typing: Offer[] = view?.typing ? [{ scope: 'typing', actions: view.typing.actions() }] : this.offers();
    const rows = [
      ...padRows(header, this.headerRows),
      ...padRows(body, size.height + 1 - message.length),
      ...message,
      footer(typing, size.width),
    ];
    return framed(rows, terminal, view?.typing ? { x: 1 + view.typing.cursorColumn, y: this.headerRows } : null);
  }

  private get headerRows(): number {
    return this.host.size().height >= AIRY_HEIGHT ? 3 : 2;
  }

  /** None while there are no figures yet, or no room to see what a key would do. */
  private get visibleView(): View | null {
    return this.version > 0 && !tooSmall(this.host.size()) ? this.view : null;
  }

  private offers(): Offer[] {
    const view = this.visibleView;
    const always: Offer = { scope: 'always', actions: alwaysActions(this, view) };
    if (view)
      return [
        { scope: view.scope, actions: view.actions() },
        { scope: 'global', actions: globalActions(this) },
        always,
      ];
    return [{ scope: 'global', actions: { tab: (index: number) => this.showTab(index) } }, always];
  }

  private messageRows(width: number): Line[] {
    if (this.message) return paragraph(this.message.text, width, this.message.tone, MESSAGE_ROWS);
    if (this.version === 0) return [];
    if (this.status.failure) return paragraph(this.status.failure, width, 'bad', MESSAGE_ROWS);
    const { undatedLines } = this.history;
    const undated = undatedLines > 0 && `${plural(undatedLines, 'line')} without a usable timestamp: in no figure.`;
    return paragraph([...this.status.notices, undated].filter(Boolean).join(' '), width, 'warning', 1);
  }

  private receive(update: HistoryUpdate): void {
    this.settings = update.settings;
    this.setHistory(applyUpdate(this.version > 0 ? this.history : null, update));
    this.provisional = false;
    this.refresh();
  }

  private setHistory(history: History): void {
    const { range } = this;
    if (this.provisional) this.range = (this.options.initialRange ?? latestMonth)(history);
    else if (range.unit === 'all') this.range = allTime(history);
    else if (range.unit !== 'custom' && contains(range, this.history.today))
      this.range = rangeAround(range.unit, history.today);
    this.history = history;
    this.version++;
  }
}
