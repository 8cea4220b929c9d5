import { archivedLinesIn, type History } from '../../core/history';
import { covers, type Scope } from '../../core/scope';
import { commandFor, renameHints } from './remedies';
import { allTallies, findingsOf, type Finding, type TalliedKind } from './findings';
import type { HealthCheck } from './check';
import type { Tally } from './tallies';

export interface ReportedFinding extends Finding {
  /** The command for its remedy. */
  fix: string;
}

export interface HealthReport {
  findings: ReportedFinding[];
  /** Lines that have no text, and so could not be looked at. */
  archivedLines: number;
  hints: string[];
}

export function talliesIn(check: HealthCheck, scope: Scope): Tally<TalliedKind>[] {
  return allTallies(check).filter((tally) => covers(scope, tally));
}

export function healthReport(check: HealthCheck, history: History, scope: Scope): HealthReport {
  const findings = findingsOf(
    talliesIn(check, scope),
    check.unread.filter((stretch) => covers(scope, stretch)),
    history,
  );
  return {
    findings: findings.map((finding) => ({ ...finding, fix: commandFor(finding.remedy, history.games) })),
    archivedLines: archivedLinesIn(history.games, scope.span, scope.game),
    hints: renameHints(history.games, scope.game),
  };
}
