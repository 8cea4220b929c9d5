import type { ReactElement } from 'react';
import { GIANT_LENGTH } from '../../edit/detectors';
import { duplicateWindow } from '../../text/typed-numbers';
import type { EditRequest } from '../../worker/editor';
import { useBackend, useHistory, useShell } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';
import { EditPreview } from '../views/EditPreview';
import { GamePicker, MergePicker } from '../views/GamePicker';
import { StatusPicker } from '../views/GameView';
import { Prompt } from '../views/Prompt';
import type { Tool } from './tool';

export function useCleaningTools(): Tool[] {
  const { open } = useShell();
  const preview = (request: EditRequest): void => open(<EditPreview request={request} />);
  const asking = (
    name: string,
    about: string,
    hint: string,
    request: (text: string) => EditRequest,
    initial?: string,
  ): Tool => ({
    group: 'Clean',
    name,
    about,
    start: () =>
      open(<Prompt title={name} hint={hint} initial={initial} onAccept={(text) => preview(request(text))} />),
  });
  const finding = (name: string, about: string, suspect: 'giant' | 'skipped' | 'prefixes'): Tool => ({
    group: 'Clean',
    name,
    about,
    start: () => preview({ kind: 'suspects', suspects: [suspect], giantLength: GIANT_LENGTH }),
  });
  return [
    asking(
      'Duplicates',
      'the same line again soon after',
      'Within how many minutes? Or type all.',
      (text) => ({ kind: 'duplicates', windowSeconds: duplicateWindow(text) }),
      '5',
    ),
    finding('Giant pastes', 'lines of 1,000 characters or more', 'giant'),
    finding('Skipped passages', 'runs of lines too fast to read', 'skipped'),
    finding('Growing prefixes', 'lines that OCR caught half typed', 'prefixes'),
    asking(
      'Delete by regex',
      'whole lines that match',
      'Lines that match anywhere are deleted. Letter case is ignored.',
      (pattern) => ({ kind: 'regex', pattern }),
    ),
    asking(
      'Strip by regex',
      'only the part that matches',
      'What matches is removed, as with ^【.*?】 for speaker names.',
      (pattern) => ({ kind: 'strip', pattern }),
    ),
  ];
}

export function useGameTools(): Tool[] {
  const { open } = useShell();
  const { games } = useHistory();
  const picking = (name: string, about: string, question: string, next: (game: string) => ReactElement): Tool => ({
    group: 'Games',
    name,
    about,
    start: () => open(<GamePicker title={question} onChoose={(game) => open(next(game))} />),
  });
  return [
    picking('Merge', "move one game's lines into another", 'Merge which game?', (game) => <MergePicker game={game} />),
    picking('Mark finished', 'as GSM does', 'Mark which game finished?', (game) => (
      <EditPreview request={{ kind: 'finish', game }} />
    )),
    picking('Set status', 'reading, planned, on hold, dropped…', 'Set the status of which game?', (game) => (
      <StatusPicker game={games.get(game)!} />
    )),
    picking('Delete', 'a game and all its lines', 'Delete which game?', (game) => (
      <EditPreview request={{ kind: 'game', game }} />
    )),
  ];
}

export function useUndoTool(): Tool {
  const backend = useBackend();
  const { open } = useShell();
  const { value, error } = useLoad(() => backend.newestEdit(), [useHistory()]);
  const start = (): void => open(<EditPreview request={{ kind: 'undo' }} />);
  return { group: 'Data', name: 'Undo', about: value ?? 'nothing to undo', detail: error, start };
}
