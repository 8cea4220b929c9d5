import type { ReactElement } from 'react';
import type { Scope } from '../../core/scope';
import type { Cleanup } from '../../features/clean/cleanup';
import { GIANT_LENGTH } from '../../features/clean/detectors';
import { EDITS_KEPT } from '../../edit/preview';
import { dateTime, dotted, PENDING, plural } from '../../text/format';
import { fileSize } from '../../edit/wording';
import { duplicateWindow, wholeNumber } from '../../text/typed-numbers';
import { useBackend, useSettled, useShell } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';
import { BackupPicker } from './Backups';
import { EditPreview } from './EditPreview';
import { GamePicker, MergePicker } from '../games/GamePicker';
import { StatusPicker } from '../games/GameView';
import { Prompt, type PromptProps } from '../widgets/Prompt';
import type { Tool } from './tool';
import { PruningPreview, UndoFilePicker } from './UndoFiles';

export function useCleaningTools(scope: Scope): Tool[] {
  const { open } = useShell();
  const preview = (cleanup: Cleanup): void => open(<EditPreview request={{ ...scope, ...cleanup }} />);
  const asking = (name: string, about: string, prompt: Omit<PromptProps, 'title'>): Tool => ({
    group: 'Clean',
    name,
    about,
    start: () => open(<Prompt title={name} {...prompt} />),
  });
  const askReplacement = (pattern: string): void =>
    open(
      <Prompt
        title={`Replace /${pattern}/ with`}
        hint="$1 or \1 stands for what the first pair of brackets matched."
        allowEmpty
        onAccept={(replacement) => preview({ kind: 'replace', pattern, replacement })}
      />,
    );
  const finding = (name: string, about: string, suspect: 'giant' | 'skipped' | 'prefixes'): Tool => ({
    group: 'Clean',
    name,
    about,
    start: () => preview({ kind: 'suspects', suspects: [suspect], giantLength: GIANT_LENGTH }),
  });
  return [
    asking('Duplicates', 'lines captured again a moment later', {
      hint: 'Enter finds lines captured twice. For every repeat, real dialogue too, type within how many minutes, or all.',
      allowEmpty: true,
      onAccept: (text) =>
        preview({ kind: 'duplicates', windowSeconds: text.trim() ? duplicateWindow(text) : undefined }),
    }),
    finding('Giant pastes', 'lines of 1,000 characters or more', 'giant'),
    finding('Skipped passages', 'runs of lines too fast to read', 'skipped'),
    finding('Growing prefixes', 'lines that OCR caught half typed', 'prefixes'),
    asking('Delete by regex', 'whole lines that match', {
      hint: 'Lines that match anywhere are deleted. Letter case is ignored.',
      onAccept: (pattern) => preview({ kind: 'regex', pattern }),
    }),
    asking('Strip by regex', 'only the part that matches', {
      hint: 'What matches is removed, as with ^【.*?】 for speaker names.',
      onAccept: (pattern) => preview({ kind: 'strip', pattern }),
    }),
    asking('Replace by regex', 'the part that matches, with other text', {
      hint: 'What to look for, as in <ruby>(.*?)<rt>.*?</ruby>. The next step asks what takes its place.',
      onAccept: askReplacement,
    }),
  ];
}

export function useGameTools(): Tool[] {
  const { open } = useShell();
  const { games } = useSettled();
  const picking = (name: string, about: string, question: string, next: (game: string) => ReactElement): Tool => ({
    group: 'Games',
    name,
    about,
    start: () => open(<GamePicker title={question} onChoose={(game) => open(next(game))} />),
  });
  return [
    picking('Merge', "move one game's lines into another", 'Merge which game?', (game) => <MergePicker game={game} />),
    picking('Rename', "GSM's next line still joins it", 'Rename which game?', (game) => (
      <Prompt
        title={`Rename ${games.get(game)!.title}`}
        hint="Type the new title."
        onAccept={(title) => open(<EditPreview request={{ kind: 'rename', game, title }} />)}
      />
    )),
    picking('Mark finished', 'as GSM does', 'Mark which game finished?', (game) => (
      <EditPreview request={{ kind: 'finish', game }} />
    )),
    picking('Set status', 'reading, planned, on hold, dropped…', 'Set the status of which game?', (game) => (
      <StatusPicker game={games.get(game)!} />
    )),
    picking('Delete', 'a game, its lines and its archive', 'Delete which game?', (game) => (
      <EditPreview request={{ kind: 'game', game }} />
    )),
  ];
}

export function useUndoTools(): Tool[] {
  const backend = useBackend();
  const history = useSettled();
  const { open } = useShell();
  const files = useLoad(() => backend.undoFiles(), [history]);
  const { offered = [], apart = [], bytes = 0 } = files.value ?? {};
  const kept = useLoad(() => backend.backups(), [history]);
  const backups = kept.value ?? { own: [], apart: [] };
  const pending = [files, kept].some(({ value, loading }) => loading && !value);
  const [newestBackup] = backups.own;
  const askKept = (
    <Prompt
      title="Free undo space"
      hint="How many of the newest edits should stay undoable?"
      initial={String(EDITS_KEPT)}
      onAccept={(text) => open(<PruningPreview keep={wholeNumber(text, 'That')} />)}
    />
  );
  const tool = (name: string, about: string, view: ReactElement): Tool => ({
    group: 'Data',
    name,
    about: pending ? PENDING : about,
    start: () => open(view),
  });
  return [
    {
      ...tool('Undo', offered[0]?.description ?? 'nothing to undo', <EditPreview request={{ kind: 'undo' }} />),
      detail: files.error,
    },
    tool(
      'Edit history',
      dotted(`${plural(offered.length, 'edit')} to undo`, apart.length > 0 && plural(apart.length, 'other file')),
      <UndoFilePicker files={[...offered, ...apart]} />,
    ),
    tool('Undo space', bytes > 0 ? `${fileSize(bytes)}; forget old edits to free it` : 'none taken', askKept),
    tool(
      'Backups',
      newestBackup
        ? `${plural(backups.own.length, 'backup')}, the newest ${dateTime(newestBackup.takenAt)}`
        : 'none yet',
      <BackupPicker {...backups} />,
    ),
  ];
}
