import { healthReport, type HealthReport, type ReportedFinding } from '../report';
import { checkHealth } from '../check';
import { isFaultKind } from '../rules/kinds';
import { isoDate } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { truncate } from '../../../text/cells';
import { dotted, plural } from '../../../text/format';
import { ALL_SOUND, findingSize, findingTime, oneRow, storedText, unexamined } from '../wording';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';

const helperScript = new URL('health-helper.js', import.meta.url);

const COLUMNS = ['kind', 'game', 'gameId', 'from', 'to', 'lines', 'extraCharacters', 'fix'];
const EXAMPLE_CELLS = 70;

function findingLines(finding: ReportedFinding): string[] {
  const examples = finding.examples.flatMap(({ before, after }) => [
    `    ${truncate(storedText(before), EXAMPLE_CELLS)}`,
    ...(after === '' || finding.kind === 'wrong-clock' ? [] : [`  → ${truncate(oneRow(after), EXAMPLE_CELLS)}`]),
  ]);
  return [
    dotted(finding.title, finding.game, findingTime(finding)),
    `  ${findingSize(finding)}`,
    `  ${finding.explanation}`,
    ...examples,
    `  ${isFaultKind(finding.kind) ? 'Fix' : 'Suggested'}: ${finding.fix}`,
    '',
  ];
}

function closingLine({ findings }: HealthReport): string {
  if (findings.length === 0) return ALL_SOUND;
  const leavesOut = findings.filter(({ remedy }) => remedy.kind === 'exclude').length;
  const previews = `Each ${leavesOut > 0 ? '`clean`' : 'command'} shows a preview, and changes nothing without --yes.`;
  return [
    `${plural(findings.length, 'finding')}.`,
    ...(leavesOut < findings.length ? [previews] : []),
    ...(leavesOut > 0 ? ['`exclude` deletes nothing, and can be taken back.'] : []),
  ].join(' ');
}

export function run({ options }: Invocation<{ game?: string }>): Promise<void> {
  return withHistory(options, async ({ library, history, range }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const check = await withProgress('Looking', (task) => checkHealth(library, history, { ...task, helperScript }));
    const report = healthReport(check, history, { span: range.unit === 'all' ? null : range, game });
    const { archivedLines, hints } = report;
    const findings = report.findings.map(({ kind, game, gameId, span, lines, extraCharacters, examples, fix }) => {
      const days = { from: isoDate(span.from), to: isoDate(span.to) };
      return { kind, game, gameId, ...days, lines, extraCharacters, examples, fix };
    });
    await print(options, {
      json: () => ({ findings, archivedLines, hints }),
      csv: () => ({ columns: COLUMNS, rows: findings }),
      text: () => [
        ...report.findings.flatMap(findingLines),
        closingLine(report),
        ...unexamined(archivedLines),
        ...hints,
      ],
    });
  });
}
