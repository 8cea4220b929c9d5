import { resolve } from 'node:path';
import { writeOutputFile } from '../../data/output-file';
import { NO_JAPANESE_FONT } from '../../data/png';
import { isoDate } from '../../core/calendar';
import { allTime } from '../../core/history';
import { contains, lastDays, lengthOf, rangeAround, stepRange, type Range } from '../../core/range';
import { parseTypedRange } from '../../text/typed-date';
import { clock } from '../../text/format';
import { useBackend, useSettled, useRange, useShell, useSize, useRenderer } from '../hooks/contexts';
import { useKeyListener, useKeys } from '../hooks/use-keys';
import { ALWAYS_KEYS, bind, defineKeys } from '../keymap';
import { SearchTab } from '../search/SearchTab';
import { TABS } from './tabs';
import { AfkPicker } from '../reports/AfkPicker';
import { BacklogView } from '../backlog/BacklogView';
import { EditPreview } from '../clean/EditPreview';
import { ActionList } from './ActionList';
import { Help } from './Help';
import { JitenSearch } from '../jiten/JitenSearch';
import { NOW_KEY } from '../now/NowPointer';
import { NowView } from '../now/NowView';
import { Prompt } from '../widgets/Prompt';
import { SETTINGS_KEY, SettingsView } from '../settings/SettingsView';
import { isTooSmall } from './Frame';
import { useKeyAction } from './use-key-action';
import type { ViewStack } from './use-view-stack';

export const GLOBAL_KEYS = defineKeys(
  'Tabs and dates',
  {
    tab: {
      ...bind(TABS.map((_, index) => index + 1).join(' '), 'go to a tab', undefined, `1-${TABS.length}`),
      phrases: TABS.map(({ name }) => `go to ${name}`),
    },
    now: bind(NOW_KEY, 'follow the running session'),
    cycleTab: { ...bind('tab shift+tab', 'next or previous tab'), phrases: ['next tab', 'previous tab'] },
    step: {
      ...bind('[ ]', 'an earlier or later range', 'earlier/later'),
      phrases: ['an earlier range', 'a later range'],
    },
    unit: {
      ...bind('d w m y A', 'day, week, month, year or all time', 'range'),
      phrases: ['a day', 'a week', 'a month', 'a year', 'all time'].map((unit) => `set the range to ${unit}`),
    },
    dates: bind('r', 'type dates', 'dates'),
    today: bind('t', 'return to today'),
    afk: bind('a', 'compare and choose AFK strategies', 'AFK'),
    search: bind('/', 'search every line'),
    plan: bind('p', 'look up how long a title would take', 'plan'),
    backlog: bind('B', 'the titles that you mean to read', 'backlog'),
    actions: bind(':', 'find any action or setting'),
    settings: bind(SETTINGS_KEY, 'see and change the settings'),
    undo: bind('u', 'undo the newest edit'),
    screenshot: bind('S', 'save this screen as a PNG picture'),
  },
  'global',
);

const UNITS = ['day', 'week', 'month', 'year', 'all'] as const;
const DATES_HINT = '2026-03-01..2026-04-15, a date, 2026-03, 2026, last-week, 30d or all.';

/** The keys that work in every view. It draws nothing. */
export function GlobalKeys({ stack, setRange }: { stack: ViewStack; setRange(range: Range): void }) {
  const renderer = useRenderer();
  const backend = useBackend();
  const { open, say, track, now } = useShell();
  const history = useSettled();
  const range = useRange();
  const size = useSize();
  const usable = !isTooSmall(size);
  const visible = !isTooSmall(size, stack.atNow);
  const { today } = history;
  const { path, activeTab } = stack;
  const { showTab, close } = stack.actions;
  const top = path[0]!;
  const perform = useKeyAction(showTab);

  function choose(next: Range, toToday = false): void {
    setRange(next);
    // A view with a title of its own does not follow the range, so go back to one that does.
    const follower = path.find(({ title }) => title === undefined) ?? path.at(-1)!;
    for (const { id } of path.slice(0, path.indexOf(follower))) close(id);
    follower.onRangeChosen?.(toToday);
  }

  function step(later: number): void {
    const next = stepRange(range, later ? 1 : -1);
    if (range.unit === 'all') say('This is all time; choose a range first, with d w m or y.');
    else if (later && next.from > allTime(history).to) say('That is the future.');
    else choose(next);
  }

  function chooseUnit(index: number): void {
    const unit = UNITS[index]!;
    choose(unit === 'all' ? allTime(history) : rangeAround(unit, contains(range, today) ? today : range.to));
  }

  function returnToToday(): void {
    if (range.unit === 'all') choose(range, true);
    else choose(range.unit === 'custom' ? lastDays(lengthOf(range), today) : rangeAround(range.unit, today), true);
  }

  function askForDates(): void {
    const accept = (text: string): void => choose(parseTypedRange(text, today, allTime(history)));
    open(<Prompt title="Dates" hint={DATES_HINT} onAccept={accept} />);
  }

  async function saveScreenshot(): Promise<void> {
    const stamp = `${isoDate(today)}-${clock(now(), true).replaceAll(':', '')}`;
    const file = resolve(`gsm-tui-${stack.atNow ? 'now' : TABS[activeTab]!.name.toLowerCase()}-${stamp}.png`);
    const svg = renderer.picture();
    say('Saving a picture…');
    const { bytes, hasJapaneseFont } = await backend.png(svg);
    await writeOutputFile(file, { extension: '.png' }, (write) => write(bytes));
    if (hasJapaneseFont) say(`Saved ${file}`, 'good');
    else say(`${NO_JAPANESE_FONT} Saved ${file}`, 'bad');
  }

  function toggleHelp(): void {
    const groups = renderer.keys.listeners.flatMap(({ group, offered }) =>
      group?.layer === 'view' && offered?.length ? group : [],
    );
    if (top.element.type === Help) close(top.id);
    else open(<Help groups={[...groups, GLOBAL_KEYS]} modal={top.modal} />);
  }

  function listActions(): void {
    const offered = renderer.keys.listeners.flatMap((listener) => listener.offered ?? []);
    open(
      <ActionList offered={offered.filter((binding) => binding !== GLOBAL_KEYS.bindings.actions)} perform={perform} />,
    );
  }

  const free = usable && !top.modal;
  const followsRange = free && top.title === undefined;
  useKeys(GLOBAL_KEYS, {
    tab: free && showTab,
    now: !top.modal && !stack.atNow && !isTooSmall(size, true) && (() => open(<NowView />)),
    cycleTab: free && ((backwards) => showTab(activeTab + (backwards ? -1 : 1))),
    step: followsRange && step,
    unit: followsRange && chooseUnit,
    dates: followsRange && askForDates,
    today: free && returnToToday,
    afk: free && top.element.type !== AfkPicker && (() => open(<AfkPicker />)),
    // On top of where the user is, so that Esc returns there.
    search: free && (() => open(<SearchTab typing />)),
    plan: free && top.element.type !== JitenSearch && (() => open(<JitenSearch />)),
    backlog: free && top.element.type !== BacklogView && (() => open(<BacklogView />)),
    actions: free && listActions,
    settings: free && top.element.type !== SettingsView && (() => open(<SettingsView />)),
    undo: free && (() => open(<EditPreview request={{ kind: 'undo' }} />)),
    screenshot: visible && (() => track(saveScreenshot())),
  });
  useKeys(ALWAYS_KEYS, {
    back: visible && path.length > 1 && !top.locked && (() => close(top.id)),
    redraw: () => renderer.display.redraw?.(),
    // A stopped edit would hold the lock that GSM needs for its next line.
    suspend: !top.locked && renderer.display.suspend,
    help: visible && toggleHelp,
    quit: () => renderer.display.quit?.(),
  });
  useKeyListener({
    layer: 'unused',
    press({ name }) {
      const foreign = /^\P{ASCII}$/u.test(name);
      if (foreign) say(`${name} is no key here; switch your keyboard or input method to Latin letters.`);
      return foreign;
    },
  });
  return null;
}
