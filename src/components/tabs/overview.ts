import { currentGame } from '../../stats/games';
import { goalStatuses } from '../../stats/goals';
import { summaryOn, type History } from '../../stats/history';
import { previousPeriod, type Range } from '../../stats/range';
import { streakOn } from '../../stats/streak';
import { changeBetween, dailyTotals, metricOf, METRICS, totalSpeed, totalsIn, type Metric } from '../../stats/totals';
import { clock, count, plural } from '../../text/format';
import { goalAmount } from '../../text/phrases';
import type { Actions } from '../keymap';
import { fit, joinFitting, line, muted, space, span, stack, strong, type Line, type Part, type Size } from '../line';
import type { Shell, View } from '../shell/view';
import { DayView } from '../views/day';
import { emptyState, figureRow, gameProgress, readingParts, trend } from '../widgets/figures';
import { METRIC_STYLES, nextOf } from '../widgets/metrics';
import { habitPanels, PANEL_HEIGHT } from './overview-habits';
import { rangeChart } from './overview-chart';

const LABEL_WIDTH = 9;
const SMALLEST_CHART = 4;
/** The chart keeps this many rows before the panels get any. */
const ROOMY_CHART = 9;
const TALLEST_CHART = 26;

const labelled = (label: string, content: Part): Line => line(fit(muted(label), LABEL_WIDTH), content);

function headline(history: History, range: Range, width: number): Line[] {
  const totals = totalsIn(history, range);
  const period = previousPeriod(range, history.today);
  const previous = period && totalsIn(history, period);
  const figures = METRICS.map((metric) => ({
    label: METRIC_STYLES[metric].name,
    value: METRIC_STYLES[metric].format(metricOf(totals, metric)),
    note: previous && trend(changeBetween(metricOf(previous, metric), metricOf(totals, metric))),
  }));
  const { current } = streakOn(history, Math.min(range.to, history.today));
  const change = period && current - streakOn(history, Math.min(period.to, history.today)).current;
  const rows = figureRow(
    [
      ...figures,
      { label: 'Streak', value: plural(current, 'day'), note: trend(change || null, count(Math.abs(change ?? 0))) },
    ],
    width,
  );
  return totals.thirdPartyCharacters > 0
    ? [...rows, line(muted(`including ${count(totals.thirdPartyCharacters)} third-party characters`))]
    : rows;
}

function todayRows(history: History, width: number, withSessions: boolean): Line[] {
  const { today } = history;
  const totals = totalsIn(history, { from: today, to: today });
  const sessions = summaryOn(history, today)?.sessions ?? [];
  const room = width - LABEL_WIDTH;
  const summary =
    totals.lines + totals.characters === 0
      ? muted('nothing read yet')
      : joinFitting(
          [...readingParts(totals, totalSpeed(totals)), sessions.length > 0 && plural(sessions.length, 'session')],
          room,
        );
  // The latest first, so that the running one is never the one that does not fit.
  const times = sessions
    .toReversed()
    .map((session) => [muted(`${clock(session.start)}–${clock(session.end)} `), count(session.characters)]);
  const quotas = goalStatuses(history).flatMap(({ today: quota, unit }): Part[] => {
    if (!quota || quota.quota === 0) return [];
    const amounts = `${goalAmount(quota.done, unit)} of ${goalAmount(quota.quota, unit)}${unit === 'cards' || unit === 'games' ? ` ${unit}` : ''}`;
    return [quota.left === 0 ? span(`✓ ${amounts}`, 'good') : amounts];
  });
  return [
    labelled('Today', summary),
    ...(withSessions && sessions.length > 0 ? [labelled('', joinFitting(times, room, space(3)))] : []),
    ...(quotas.length > 0 ? [labelled('Goals', joinFitting(quotas, room))] : []),
  ];
}

function currentGameRows(history: History, width: number): Line[] {
  const record = currentGame(history);
  if (!record) return [];
  const progress = gameProgress(record, history.today, width, 'link it in Games to see the time left');
  return [labelled(record.game.completed ? 'Read' : 'Reading', strong(record.game.title)), progress];
}

export class OverviewTab implements View<'overview'> {
  readonly scope = 'overview';
  private metric: Metric = 'characters';

  constructor(private readonly shell: Shell) {}

  actions(): Actions<'overview'> {
    const { shell } = this;
    return {
      metric: () => void (this.metric = nextOf(METRICS, this.metric)),
      open: () => shell.open(new DayView(shell, shell.range.unit === 'day' ? shell.range.from : shell.history.today)),
    };
  }

  draw(size: Size): Line[] {
    const { history, range } = this.shell;
    const { width, height } = size;
    if (dailyTotals(history).length === 0)
      return emptyState(size, 'No lines yet.', 'Read something with GSM running, and it shows here at once.');
    const spaced = height >= 16;
    const top = headline(history, range, width);
    const bottom = stack([todayRows(history, width, spaced), currentGameRows(history, width)], spaced);
    const room = height - top.length - bottom.length - (spaced ? 2 : 0);
    const panels =
      room >= ROOMY_CHART + PANEL_HEIGHT + 1
        ? habitPanels(history, range, { width, height: Math.max(PANEL_HEIGHT, Math.min(14, room - TALLEST_CHART)) })
        : [];
    const chartHeight = Math.min(TALLEST_CHART + 4, room - (panels.length > 0 ? panels.length + 1 : 0));
    const chart =
      chartHeight >= SMALLEST_CHART ? rangeChart(history, range, this.metric, { width, height: chartHeight }) : [];
    return stack([top, chart, bottom, panels], spaced);
  }
}
