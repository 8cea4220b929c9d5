import type { HealthNotice } from '../../features/health/notice';
import type { HealthReport, HealthScope } from '../../features/health/report';
import { useBackend, useHistory } from '../hooks/contexts';
import { useLoad, type Loaded } from '../hooks/use-load';

export const EVERYTHING: HealthScope = { span: null, game: null };

export function useHealthReport(scope: HealthScope): Loaded<HealthReport> {
  const backend = useBackend();
  return useLoad(() => backend.health(scope), [useHistory(), scope.span?.from, scope.span?.to, scope.game]);
}

/** Null while there is nothing to say. A notice about other figures is never left up while the next one loads. */
export function useHealthNotice(scope: HealthScope): HealthNotice | null {
  const backend = useBackend();
  const key = JSON.stringify([scope.span?.from, scope.span?.to, scope.game]);
  const { value } = useLoad(async () => ({ key, notice: await backend.healthNotice(scope) }), [useHistory(), key]);
  return value?.key === key ? value.notice : null;
}
