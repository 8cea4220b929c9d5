import { EVERYTHING, type Scope } from '../../core/scope';
import type { HealthReport, ReportedFinding } from '../../features/health/report';
import { FAULT_KINDS, FAULTS, type FaultKind } from '../../features/health/rules/kinds';
import { dotted, PENDING, plural } from '../../text/format';
import { findingSize } from '../../features/health/wording';
import { useShell } from '../hooks/contexts';
import type { Tool } from '../clean/tool';
import { EditPreview } from '../clean/EditPreview';
import { Picker } from '../widgets/Picker';
import { Text } from '../widgets/Text';
import { HealthView } from './HealthView';
import { useHealthReport } from './use-health';

const ABOUT =
  'Looks through all time for what a faulty text hook or OCR stored, for pastes, and for Auto mode left on.';
/** The worst kinds get a row each, so that Tools opens on what is wrong. */
const KINDS_LISTED = 4;
const EVERY_KIND = 'Every kind';

function healthTool(
  report: HealthReport | undefined,
  error: string | undefined,
): Pick<Tool, 'about' | 'tone' | 'detail'> {
  if (!report) return { about: error ? 'could not look' : 'looking…', detail: error ?? ABOUT };
  const { findings } = report;
  if (findings.length === 0) return { about: 'no faults found', tone: 'good', detail: ABOUT };
  const extra = findings.reduce((sum, finding) => sum + finding.extraCharacters, 0);
  return {
    about: dotted(plural(findings.length, 'finding'), extra > 0 && `${plural(extra, 'character')} too many`),
    tone: 'warning',
    detail: ABOUT,
  };
}

const worstOfEachKind = (findings: readonly ReportedFinding[]): ReportedFinding[] =>
  findings.filter((finding) => finding === findings.find(({ kind }) => kind === finding.kind)).slice(0, KINDS_LISTED);

function KindPicker({ scope }: { scope: Scope }) {
  const { open } = useShell();
  const { value: report, loading } = useHealthReport(scope);
  const findings = report?.findings ?? [];
  const linesOf = (kinds: readonly string[]): number =>
    findings.reduce((sum, { kind, lines }) => sum + (kinds.includes(kind) ? lines : 0), 0);
  const choices: FaultKind[][] = [[], ...FAULT_KINDS.map((kind) => [kind])];
  const found = ([kind]: FaultKind[]) => {
    if (loading && !report) return <Text tone="muted">{PENDING}</Text>;
    const lines = linesOf(kind ? [kind] : FAULT_KINDS);
    return lines > 0 && <Text tone="warning">{plural(lines, 'line')}</Text>;
  };
  return (
    <Picker
      title="Repair"
      rows={choices}
      columns={[{ cell: ([kind]) => (kind ? FAULTS[kind].title : EVERY_KIND) }, { align: 'right', cell: found }]}
      onChoose={(kinds) => open(<EditPreview request={{ kind: 'repair', kinds, ...scope }} />)}
    />
  );
}

export function useHealthTools(scope: Scope): Tool[] {
  const { open } = useShell();
  const { value: report, error } = useHealthReport(EVERYTHING);
  return [
    { group: 'Check', name: 'Health', ...healthTool(report, error), start: () => open(<HealthView />) },
    ...worstOfEachKind(report?.findings ?? []).map((finding): Tool => ({
      group: 'Check',
      name: `· ${finding.title}`,
      about: dotted(finding.game, findingSize(finding)),
      detail: finding.explanation,
      start: () => open(<HealthView startAt={finding.kind} />),
    })),
    {
      group: 'Check',
      name: 'Repair',
      about: 'join, trim and remove, leaving what was read',
      start: () => open(<KindPicker scope={scope} />),
    },
  ];
}
