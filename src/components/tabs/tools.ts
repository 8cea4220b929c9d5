import type { JobState } from '../../cron/scheduler';
import { typedPath } from '../../data/typed-path';
import { GIANT_LENGTH } from '../../edit/detectors';
import { age, plural, rangeLabel } from '../../text/format';
import { duplicateWindow } from '../../text/typed-numbers';
import type { EditRequest } from '../../worker/editor';
import type { Actions } from '../keymap';
import { muted, padRows, paragraph, span, type Line, type Part, type Size } from '../line';
import { Loader } from '../shell/loader';
import type { Direction, Shell, View } from '../shell/view';
import { EditPreview } from '../views/edit-preview';
import { GamePicker, pickMergeTarget } from '../views/game-picker';
import { Prompt } from '../views/prompt';
import { ListCursor } from '../widgets/list-cursor';
import { table } from '../widgets/table';

interface Tool {
  group?: string;
  name: string;
  about: Part;
  /** Shown under the list while it is selected. */
  detail?: string | null;
  start(): void;
}

const SAFETY = 'Edits cover all time. Each shows a preview first, and u undoes it.';

function editTools(shell: Shell): Tool[] {
  const preview = (request: EditRequest): void => shell.open(new EditPreview(shell, request));
  const ask = (title: string, hint: string, request: (text: string) => EditRequest, initial?: string) => (): void =>
    shell.open(new Prompt(shell, { title, hint, initial, accept: (text) => preview(request(text)) }));
  const pick = (title: string, choose: (game: string) => void) => (): void =>
    shell.open(new GamePicker(shell, { title, choose: (game) => choose(game!) }));
  const suspects = (suspect: 'giant' | 'skipped' | 'prefixes') => (): void =>
    preview({ kind: 'suspects', suspects: [suspect], giantLength: GIANT_LENGTH });
  return [
    {
      group: 'Clean',
      name: 'Duplicates',
      about: 'the same line again soon after',
      start: ask(
        'Duplicates',
        'Within how many minutes? Or type all.',
        (text) => ({ kind: 'duplicates', windowSeconds: duplicateWindow(text) }),
        '5',
      ),
    },
    { name: 'Giant pastes', about: 'lines of 1,000 characters or more', start: suspects('giant') },
    { name: 'Skipped passages', about: 'runs of lines too fast to read', start: suspects('skipped') },
    { name: 'Growing prefixes', about: 'lines that OCR caught half typed', start: suspects('prefixes') },
    {
      name: 'Delete by regex',
      about: 'whole lines that match',
      start: ask('Delete by regex', 'Lines that match anywhere are deleted. Letter case is ignored.', (pattern) => ({
        kind: 'regex',
        pattern,
      })),
    },
    {
      name: 'Strip by regex',
      about: 'only the part that matches',
      start: ask('Strip by regex', 'What matches is removed, as with ^【.*?】 for speaker names.', (pattern) => ({
        kind: 'strip',
        pattern,
      })),
    },
    {
      group: 'Games',
      name: 'Merge',
      about: "move one game's lines into another",
      start: pick('Merge which game?', (game) => pickMergeTarget(shell, game)),
    },
    {
      name: 'Mark finished',
      about: 'as GSM does',
      start: pick('Mark which game finished?', (game) => preview({ kind: 'finish', game })),
    },
    {
      name: 'Delete',
      about: 'a game and all its lines',
      start: pick('Delete which game?', (game) => preview({ kind: 'game', game })),
    },
    {
      group: 'Data',
      name: 'Import',
      about: "exSTATic's lines or stats CSV",
      start: ask('Import', 'The path of exSTATic_lines.csv or exSTATic_stats.csv.', (path) => ({
        kind: 'import',
        path: typedPath(path),
      })),
    },
  ];
}

function exportTool(shell: Shell): Tool {
  const { range } = shell;
  const accept = (typed: string): void => {
    const path = typedPath(typed);
    shell.track(
      shell.backend
        .exportLines(path, range)
        .then((lines) => shell.say(`Wrote ${plural(lines, 'line')} to ${path}`, 'good')),
    );
  };
  const prompt = {
    title: `Export ${rangeLabel(range)}`,
    hint: "A new file for the lines, in exSTATic's format.",
    initial: 'gsm-lines.csv',
    accept,
  };
  return {
    name: 'Export',
    about: `lines of ${rangeLabel(range)}`,
    detail: 'Exports the date range; press A first for all time.',
    start: () => shell.open(new Prompt(shell, prompt)),
  };
}

function jobTool(shell: Shell, job: JobState, index: number): Tool {
  const lastRun =
    job.lastRun === null ? 'not run yet' : `${job.error ? 'failed' : 'ran'} ${age(shell.now() - job.lastRun)}`;
  const start = (): void =>
    shell.track(
      shell.backend
        .runJob(job.name)
        .then(({ status, detail }) => shell.say(detail, status === 'done' ? 'good' : 'bad')),
    );
  const about = `${job.enabled ? job.schedule : 'disabled'}, ${lastRun}`;
  return {
    group: index === 0 ? 'Jobs' : undefined,
    name: job.name,
    about: job.error ? span(about, 'warning') : about,
    detail: job.error ?? `${job.description}.`,
    start,
  };
}

export class ToolsTab implements View<'tools'> {
  readonly scope = 'tools';
  private readonly cursor = new ListCursor();
  private readonly newestEdit: Loader<string | null>;

  constructor(private readonly shell: Shell) {
    this.newestEdit = new Loader(shell);
  }

  actions(): Actions<'tools'> {
    return { open: () => this.cursor.selected(this.tools())!.start() };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.tools().length);
  }

  draw(size: Size): Line[] {
    this.newestEdit.get([this.shell.version], () => this.shell.backend.newestEdit());
    const tools = this.tools();
    const detail = paragraph(this.cursor.selected(tools)!.detail ?? SAFETY, size.width, 'muted', 2);
    const height = Math.min(tools.length, size.height - 3);
    const list = table<Tool>(
      [
        { title: '', cell: ({ group }) => group && span(group, 'accent') },
        { title: '', cell: ({ name }) => name },
        { title: '', minWidth: 20, cell: ({ about }) => (typeof about === 'string' ? muted(about) : about) },
      ],
      tools,
      { ...size, height },
      { cursor: this.cursor, header: false },
    );
    return [...padRows(list, height + 1), ...detail];
  }

  private tools(): Tool[] {
    const { shell } = this;
    const undo: Tool = {
      name: 'Undo',
      about: this.newestEdit.value ?? 'nothing to undo',
      detail: this.newestEdit.error,
      start: () => shell.open(new EditPreview(shell, { kind: 'undo' })),
    };
    return [
      ...editTools(shell),
      exportTool(shell),
      undo,
      ...shell.status.jobs.map((job, index) => jobTool(shell, job, index)),
    ];
  }
}
