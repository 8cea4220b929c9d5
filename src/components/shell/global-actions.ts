import { resolve } from 'node:path';
import { writeOutputFile } from '../../data/output-file';
import { isoDate } from '../../stats/calendar';
import { allTime } from '../../stats/history';
import { contains, lastDays, lengthOf, rangeAround, stepRange } from '../../stats/range';
import { parseTypedRange } from '../../stats/typed-date';
import { clock } from '../../text/format';
import type { Actions } from '../keymap';
import { SearchTab } from '../tabs/search';
import { TABS } from '../tabs/tabs';
import { AfkPicker } from '../views/afk-picker';
import { EditPreview } from '../views/edit-preview';
import { Help } from '../views/help';
import { JitenSearch } from '../views/jiten-search';
import { Prompt } from '../views/prompt';
import type { Dashboard } from './dashboard';
import type { View } from './view';

const UNITS = ['day', 'week', 'month', 'year', 'all'] as const;

function step(dashboard: Dashboard, direction: 1 | -1): void {
  const next = stepRange(dashboard.range, direction);
  const all = allTime(dashboard.history);
  if (dashboard.range.unit === 'all') dashboard.say('This is all time; choose a range first, with d w m or y.');
  else if (direction > 0 && next.from > all.to) dashboard.say('That is the future.');
  else dashboard.setRange(next);
}

function chooseUnit(dashboard: Dashboard, unit: (typeof UNITS)[number]): void {
  const { range, history } = dashboard;
  dashboard.setRange(
    unit === 'all' ? allTime(history) : rangeAround(unit, contains(range, history.today) ? history.today : range.to),
  );
}

function returnToToday(dashboard: Dashboard): void {
  const { range, history } = dashboard;
  const { unit } = range;
  dashboard.setRange(
    unit === 'custom'
      ? lastDays(lengthOf(range), history.today)
      : unit === 'all'
        ? range
        : rangeAround(unit, history.today),
    true,
  );
}

function askForDates(dashboard: Dashboard): void {
  const hint = 'Two dates as 2026-03-01..2026-04-15, one date, a month as 2026-03, a year, 30d or all.';
  const accept = (text: string): void =>
    dashboard.setRange(
      text.trim() === 'all' ? allTime(dashboard.history) : parseTypedRange(text, dashboard.history.today),
    );
  dashboard.open(new Prompt(dashboard, { title: 'Dates', hint, accept }));
}

function saveScreenshot(dashboard: Dashboard): void {
  const stamp = `${isoDate(dashboard.history.today)}-${clock(dashboard.now(), true).replaceAll(':', '')}`;
  const path = resolve(`gsm-tui-${dashboard.view.scope}-${stamp}.svg`);
  const svg = dashboard.picture();
  dashboard.track(
    writeOutputFile(path, { extension: '.svg' }, (write) => write(svg)).then(() =>
      dashboard.say(`Saved ${path}`, 'good'),
    ),
  );
}

export function globalActions(dashboard: Dashboard): Actions<'global'> {
  const { view } = dashboard;
  const screenshot = (): void => saveScreenshot(dashboard);
  if (view.modal) return { screenshot };
  const followsRange = view.title === undefined;
  return {
    screenshot,
    tab: (index) => dashboard.showTab(index),
    cycleTab: (backwards) => dashboard.showTab(dashboard.activeTab + (backwards ? TABS.length - 1 : 1)),
    step: followsRange && ((later) => step(dashboard, later ? 1 : -1)),
    unit: followsRange && ((index) => chooseUnit(dashboard, UNITS[index]!)),
    dates: followsRange && (() => askForDates(dashboard)),
    today: () => returnToToday(dashboard),
    afk: view.scope !== 'afk' && (() => dashboard.open(new AfkPicker(dashboard))),
    // On top of where the user is, so that Esc returns there.
    search: () => dashboard.open(new SearchTab(dashboard, { typing: true })),
    plan: view.scope !== 'jiten' && (() => dashboard.open(new JitenSearch(dashboard))),
    undo: () => dashboard.open(new EditPreview(dashboard, { kind: 'undo' })),
  };
}

export function alwaysActions(dashboard: Dashboard, view: View | null): Actions<'always'> {
  return {
    back: view !== null && dashboard.canGoBack && (() => dashboard.close(view)),
    redraw: () => dashboard.host.redraw(),
    help:
      view !== null &&
      (() => (view.scope === 'help' ? dashboard.close(view) : dashboard.open(new Help(dashboard, view)))),
    quit: () => dashboard.host.quit(),
  };
}
