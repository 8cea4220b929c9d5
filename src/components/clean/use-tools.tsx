import { dayOf } from '../../core/calendar';
import { leftOutIn } from '../../core/left-out';
import { EVERYTHING, type Scope } from '../../core/scope';
import type { JobState } from '../../cron/scheduler';
import { age, clock, date, dotted } from '../../text/format';
import { amountLabel } from '../../text/left-out';
import { useHealthTools } from '../health/use-health-tools';
import { useBackend, useSettled, useShell, useSize, useStatus } from '../hooks/contexts';
import { LeftOutView } from '../reports/LeftOutView';
import { SettingsView } from '../settings/SettingsView';
import { useTransferTools } from '../transfer/use-transfer-tools';
import { TOOL_GROUPS, type Tool } from './tool';
import { useCleaningTools, useGameTools, useUndoTools } from './use-edit-tools';

/** Each job in a reader's words. One that is not here goes by its description. */
const JOB_NAMES: Record<string, string> = {
  daily_rollup: 'Update figures',
  jiten_sync: 'Sync with Jiten',
  anki_sync: 'Sync with Anki',
  word_index: 'Count words',
};

const lastRunOf = ({ lastRun, error }: JobState, now: number): string =>
  lastRun === null ? 'not run yet' : `${error ? 'failed' : 'ran'} ${age(now - lastRun)}`;

function nextRunOf({ enabled, nextRun }: JobState, now: number): string {
  if (!enabled) return 'disabled';
  if (nextRun <= now) return 'due now';
  const [day, today] = [dayOf(nextRun, 0), dayOf(now, 0)];
  return `next ${['today', 'tomorrow'][day - today] ?? date(day, today)} ${clock(nextRun)}`;
}

function useJobTools(): Tool[] {
  const backend = useBackend();
  const { now, say, track } = useShell();
  // A narrow list has no room for the runs beside the name.
  const narrow = useSize().width < 68;
  return useStatus().jobs.map((job) => {
    const { description, enabled, schedule, error } = job;
    const name = JOB_NAMES[job.name] ?? description;
    const about = dotted(lastRunOf(job, now()), nextRunOf(job, now()));
    const switched = enabled ? `${name} will not run by itself.` : `${name} will run ${schedule}.`;
    return {
      group: 'Jobs',
      name,
      about,
      tone: error ? 'warning' : undefined,
      detail: dotted(narrow && about, error ?? `${description}, ${schedule}.`),
      start: () =>
        track(backend.runJob(job.name).then(({ status, detail }) => say(detail, status === 'done' ? 'good' : 'bad'))),
      schedule: { enabled, toggle: () => track(backend.enableJob(job.name, !enabled).then(() => say(switched))) },
    };
  });
}

function useLeftOutTools(): Tool[] {
  const history = useSettled();
  const { open } = useShell();
  if (!history.leftOut) return [];
  const about = amountLabel(leftOutIn(history, EVERYTHING));
  return [{ group: 'Check', name: 'Left out', about, start: () => open(<LeftOutView />) }];
}

function useSettingsTool(): Tool {
  const { open } = useShell();
  return {
    group: 'Setup',
    name: 'Settings',
    about: 'days and weeks, drawing, Anki, AFK',
    detail: 'Every setting with its meaning. A change applies at once.',
    start: () => open(<SettingsView />),
  };
}

/** Every tool, in the order of the Tools tab. Cleanups and repairs cover the scope. */
export function useTools(scope: Scope): Tool[] {
  const tools = [
    useHealthTools(scope),
    useLeftOutTools(),
    useCleaningTools(scope),
    useGameTools(),
    useTransferTools(),
    useUndoTools(),
    useJobTools(),
    useSettingsTool(),
  ].flat();
  return TOOL_GROUPS.flatMap((name) => tools.filter(({ group }) => group === name));
}
