import { archivedLinesIn, type History } from '../../core/history';
import { contains, type Span } from '../../core/range';
import { commandFor, renameHints } from './remedies';
import { allTallies, findingsOf, type Finding, type FindingKind } from './findings';
import type { Survey } from './survey';
import type { Tally } from './tallies';

/** Null stands for all time, or for every game. */
export interface HealthScope {
  span: Span | null;
  game: string | null;
}

export interface ReportedFinding extends Finding {
  /** The command that previews its remedy. */
  fix: string;
}

export interface HealthReport {
  findings: ReportedFinding[];
  /** Lines that have no text, and so could not be looked at. */
  archivedLines: number;
  hints: string[];
}

export function talliesIn(survey: Survey, { span, game }: HealthScope): Tally<FindingKind>[] {
  return allTallies(survey).filter(
    (tally) => (game === null || tally.game === game) && (span === null || contains(span, tally.day)),
  );
}

export function healthReport(survey: Survey, history: History, scope: HealthScope): HealthReport {
  const findings = findingsOf(talliesIn(survey, scope), history);
  return {
    findings: findings.map((finding) => ({ ...finding, fix: commandFor(finding.remedy, history.games) })),
    archivedLines: archivedLinesIn(history.games, scope.span, scope.game),
    hints: renameHints(history.games, scope.game),
  };
}
