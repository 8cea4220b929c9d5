import { typedPath } from '../../data/typed-path';
import { plural, rangeLabel } from '../../text/format';
import { useBackend, useRange, useShell } from '../hooks/contexts';
import { EditPreview } from '../views/EditPreview';
import { Prompt } from '../views/Prompt';
import type { Tool } from './tool';

export function useTransferTools(): Tool[] {
  const backend = useBackend();
  const range = useRange();
  const { open, say, track } = useShell();
  const importFile = (typed: string): void =>
    open(<EditPreview request={{ kind: 'import', path: typedPath(typed) }} />);
  function exportFile(typed: string): void {
    const path = typedPath(typed);
    track(backend.exportLines(path, range).then((lines) => say(`Wrote ${plural(lines, 'line')} to ${path}`, 'good')));
  }
  return [
    {
      group: 'Data',
      name: 'Import',
      about: "exSTATic's lines or stats CSV",
      start: () =>
        open(
          <Prompt title="Import" hint="The path of exSTATic_lines.csv or exSTATic_stats.csv." onAccept={importFile} />,
        ),
    },
    {
      group: 'Data',
      name: 'Export',
      about: `lines of ${rangeLabel(range)}`,
      detail: 'Exports the date range; press A first for all time.',
      start: () =>
        open(
          <Prompt
            title={`Export ${rangeLabel(range)}`}
            hint="A new file for the lines, in exSTATic's format."
            initial="gsm-lines.csv"
            onAccept={exportFile}
          />,
        ),
    },
  ];
}
