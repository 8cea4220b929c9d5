import { EXPORT_NAMES, type ExportName } from '../../features/transfer/export/names';
import { typedPath } from '../../data/typed-path';
import { count, plural, rangeLabel } from '../../text/format';
import { useBackend, useRange, useShell } from '../hooks/contexts';
import { ImportView } from './ImportView';
import { LogForm } from './LogForm';
import { Picker } from '../widgets/Picker';
import { Prompt } from '../widgets/Prompt';
import type { Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import type { Tool } from '../clean/tool';

const EXPORTS: Record<ExportName, { name: string; about: string; file: string }> = {
  exstatic: { name: 'Lines for exSTATic', about: 'text, time and game', file: 'gsm-lines.csv' },
  gsm: { name: 'Lines for GSM', about: 'for another copy of GSM', file: 'lines-for-gsm.csv' },
  'exstatic-stats': { name: 'Days for exSTATic', about: 'these give the lines their titles', file: 'gsm-stats.csv' },
  kechimochi: { name: 'Days for Kechimochi', about: 'its activity log', file: 'kechimochi-activities.csv' },
};

const EXPORT_COLUMNS: Column<ExportName>[] = [
  { cell: (format) => EXPORTS[format].name },
  { minWidth: 20, cell: (format) => <Text tone="muted">{EXPORTS[format].about}</Text> },
];

function useExportTool(): Tool {
  const backend = useBackend();
  const span = useRange();
  const { open, say, track } = useShell();
  const title = `Export ${rangeLabel(span)}`;

  async function write(format: ExportName, path: string): Promise<void> {
    const { exported, noun, archivedLines } = await backend.exportFile(path, { format, span });
    const lacking = archivedLines > 0 ? ` (not ${count(archivedLines)} archived)` : '';
    say(`Wrote ${plural(exported, noun)}${lacking} to ${path}`, 'good');
  }

  function askForFile(format: ExportName): void {
    const { name, file } = EXPORTS[format];
    const onAccept = (typed: string): void => track(write(format, typedPath(typed)));
    open(<Prompt title={title} hint={`${name}: a new file to write them to.`} initial={file} onAccept={onAccept} />);
  }

  return {
    group: 'Data',
    name: 'Export',
    about: `lines or days of ${rangeLabel(span)}`,
    detail: 'Exports the date range; press A first for all time.',
    start: () => open(<Picker title={title} columns={EXPORT_COLUMNS} rows={EXPORT_NAMES} onChoose={askForFile} />),
  };
}

export function useTransferTools(): Tool[] {
  const { open } = useShell();
  const hint =
    'The path of your own spreadsheet (.xlsx or CSV), or of an export of exSTATic, Kechimochi, Mokuro, ttu or Hoshi Reader.';
  return [
    {
      group: 'Data',
      name: 'Import',
      about: 'a sheet, exSTATic, Kechimochi, Mokuro',
      start: () => open(<Prompt title="Import" hint={hint} onAccept={(path) => open(<ImportView path={path} />)} />),
    },
    { group: 'Data', name: 'Log reading', about: 'a paper book, by hand', start: () => open(<LogForm />) },
    useExportTool(),
  ];
}
