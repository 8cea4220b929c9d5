import { Box } from 'ink';
import { EVERYTHING, type Scope } from '../../core/scope';
import type { FindingKind } from '../../features/health/findings';
import type { HealthNotice } from '../../features/health/notice';
import type { ReportedFinding } from '../../features/health/report';
import { isFaultKind } from '../../features/health/rules/kinds';
import { titleOf } from '../../core/history';
import { count, date } from '../../text/format';
import { ALL_SOUND, unexamined } from '../../features/health/wording';
import { useSettled, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EditPreview } from '../clean/EditPreview';
import { SessionAt } from '../reports/LinesView';
import { EmptyState, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { FindingDetail } from './FindingDetail';
import { useHealthNotice, useHealthReport } from './use-health';

const KEYS = defineKeys('Health', {
  fix: bind('enter', 'preview the fix for this finding, or see its lines', 'fix'),
  repairAll: bind('R', 'preview the repair of all that needs no judgement', 'repair all'),
});

/** The least that a finding's detail needs, with the blank row above it. */
const DETAIL_ROWS = 7;
const TABLE_SHARE = 0.45;

const ruleAdvice = (notice: HealthNotice | null): string[] =>
  notice?.cause === 'rule'
    ? [`${notice.text}. pace leaves out breaks and skipped text, and is the truer of the two; press a to compare them.`]
    : [];

interface HealthViewProps {
  game?: string | null;
  /** The figures whose notice led here. */
  noticed?: Scope;
  /** The kind to select first. */
  startAt?: FindingKind;
}

function Findings({ findings, game, startAt }: HealthViewProps & { findings: ReportedFinding[] }) {
  const { open } = useShell();
  const { today } = useSettled();
  const { height } = useSize();
  const cramped = height < DETAIL_ROWS + 2;
  const list = useList(findings, {
    startAt: findings.findIndex(({ kind }) => kind === startAt),
    keyOf: ({ kind, span, fix }) => `${kind} ${span.from} ${fix}`,
  });
  const selected = list.selected!;
  const { remedy, span } = selected;
  const canRepair = findings.some(({ kind }) => isFaultKind(kind));
  useKeys(KEYS, {
    fix: () =>
      open(
        remedy.kind === 'exclude' ? (
          <SessionAt day={span.from} from={remedy.from} to={remedy.to} selected />
        ) : (
          <EditPreview request={remedy} />
        ),
      ),
    repairAll: canRepair && (() => open(<EditPreview request={{ kind: 'repair', game: game ?? undefined }} />)),
  });
  const columns: Column<ReportedFinding>[] = [
    { title: 'Fault', cell: ({ title }) => title },
    { title: 'Game', minWidth: 14, maxWidth: 40, cell: (finding) => finding.game },
    { title: 'From', drop: 2, align: 'right', cell: ({ span }) => date(span.from, today) },
    { title: 'To', drop: 3, align: 'right', cell: ({ span }) => date(span.to, today) },
    { title: 'Lines', drop: 1, align: 'right', cell: ({ lines }) => count(lines) },
    {
      title: 'Extra chars',
      align: 'right',
      cell: ({ extraCharacters }) => extraCharacters > 0 && count(extraCharacters),
    },
  ];
  const tableHeight = Math.min(height - DETAIL_ROWS, Math.floor(height * TABLE_SHARE));
  return (
    <Box flexDirection="column" flexGrow={1} gap={cramped ? 0 : 1}>
      <Table columns={columns} rows={findings} list={list} height={Math.max(2, tableHeight)} />
      <Pane>
        <FindingDetail finding={selected} />
      </Pane>
    </Box>
  );
}

/** What faulty capture has done to all of history, or to one game's. */
export function HealthView({ game = null, noticed = EVERYTHING, startAt }: HealthViewProps) {
  const history = useSettled();
  const gap = useGap();
  const { value: report, error } = useHealthReport({ span: null, game });
  const advice = ruleAdvice(useHealthNotice(noticed));
  useView({ title: game === null ? 'Health' : `Health of ${titleOf(history, game)}` });
  if (error) return <EmptyState>{error}</EmptyState>;
  if (!report) return <EmptyState>Looking through your lines…</EmptyState>;
  const remarks = [...advice, ...unexamined(report.archivedLines), ...report.hints];
  if (report.findings.length === 0) return <EmptyState hint={remarks.join(' ')}>{ALL_SOUND}</EmptyState>;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Pane>
        <Findings findings={report.findings} game={game} startAt={startAt} />
      </Pane>
      {advice.length > 0 ? (
        <Paragraph tone="warning" rows={2}>
          {advice.join(' ')}
        </Paragraph>
      ) : (
        remarks.length > 0 && <Text tone="muted">{remarks.join(' ')}</Text>
      )}
    </Box>
  );
}
