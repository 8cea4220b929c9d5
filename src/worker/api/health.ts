import type { Scope } from '../../core/scope';
import type { HealthTask } from '../../features/health/examine-periods';
import { noticeFor, type HealthNotice } from '../../features/health/notice';
import { healthReport, type HealthReport } from '../../features/health/report';
import { checkHealth, type HealthCheck } from '../../features/health/check';
import type { History } from '../../core/history';
import { oneAtATime } from '../../data/progress';
import type { ApiContext } from './context';

/** What faulty capture has done to the history. */
export function healthApi({ library, background, signal }: ApiContext) {
  const { rollup, histories } = library;
  const inTurn = oneAtATime();
  const task: HealthTask = { signal, delegate: (request) => background.run('health', request, { signal }) };

  /** Checks run one at a time, so that two screens that ask at once do not both read all of history. */
  function checked(): Promise<{ history: History; check: HealthCheck }> {
    return inTurn(async () => {
      const history = await rollup.use(() => histories.current());
      return { history, check: await checkHealth(library, history, task) };
    });
  }

  return {
    async health(scope: Scope): Promise<HealthReport> {
      const { history, check } = await checked();
      return healthReport(check, history, scope);
    },

    async healthNotice(scope: Scope): Promise<HealthNotice | null> {
      const { history, check } = await checked();
      const paced = await rollup.use(() => histories.judgement('pace').summaries.days);
      return noticeFor(check, { history, rule: library.settings.afk, paced }, scope);
    },
  };
}
