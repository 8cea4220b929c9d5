import type { JobRun } from '../../cron/scheduler';
import { messageOf } from '../../core/errors';
import type { SettingChanges } from '../../data/settings/file';
import type { ApiContext } from './context';

const POLL_MS = 400;
/** Finding GSM's other files is most of the cost of a poll, and they seldom change. */
const POLLS_PER_WIDE_LOOK = 5;

/** Following gsm.db and the settings, and running jobs. */
export function upkeepApi({ events, watcher, settings, jobs, signal, finishBeforeStop }: ApiContext) {
  let timer: NodeJS.Timeout | undefined;
  signal.addEventListener('abort', () => clearInterval(timer));

  const runDueJobs = async (): Promise<void> => {
    if (watcher.isAtBreak) await Promise.all([jobs.prepareSwitch(signal), jobs.runDue()]);
  };
  const crash = (error: unknown): void => {
    if (!signal.aborted) events.crash((error instanceof Error && error.stack) || messageOf(error));
  };
  const poll = async (briefly = false): Promise<void> => {
    await settings.followFile();
    if (!signal.aborted) await watcher.poll({ briefly });
  };
  let ticks = 0;
  const tick = async (): Promise<void> => {
    await poll(ticks++ % POLLS_PER_WIDE_LOOK > 0);
    if (!signal.aborted) await runDueJobs();
  };

  return {
    /** Looks once for new lines, other changes and a new day. */
    poll,

    configure(changes: SettingChanges): Promise<void> {
      const saving = settings.change(changes);
      finishBeforeStop(saving);
      return saving;
    },

    runDueJobs,

    runJob: (name: string): Promise<JobRun> => jobs.run(name, true),

    enableJob: (name: string, enabled: boolean): void => jobs.setEnabled(name, enabled),

    /** Polls and runs jobs from now on. Neither a job nor a check of all history holds up the polls. */
    watch(): void {
      timer = setInterval(() => void tick().catch(crash), POLL_MS);
      tick().catch(crash);
    },
  };
}
