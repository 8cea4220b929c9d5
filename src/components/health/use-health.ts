import type { Scope } from '../../core/scope';
import type { HealthNotice } from '../../features/health/notice';
import type { HealthReport } from '../../features/health/report';
import { useBackend, useSettled } from '../hooks/contexts';
import { useLoad, type Loaded } from '../hooks/use-load';

export function useHealthReport(scope: Scope): Loaded<HealthReport> {
  const backend = useBackend();
  return useLoad(() => backend.health(scope), [useSettled(), scope.span?.from, scope.span?.to, scope.game]);
}

/** Null while there is nothing to say. A notice about other figures is never left up while the next one loads. */
export function useHealthNotice(scope: Scope): HealthNotice | null {
  const backend = useBackend();
  const key = JSON.stringify([scope.span?.from, scope.span?.to, scope.game]);
  const { value } = useLoad(async () => ({ key, notice: await backend.healthNotice(scope) }), [useSettled(), key]);
  return value?.key === key ? value.notice : null;
}
