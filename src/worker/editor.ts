import type { Library } from '../data/library';
import type { Task } from '../data/progress';
import { applyPlan } from '../edit/apply';
import { planPruning, pruneUndo, type Pruning } from '../edit/kept/pruning';
import { readShelf } from '../edit/kept/shelf';
import type { Preview } from '../edit/preview';
import { previewRestore, restoreBackup, type RestorePreview, type Restoring } from '../edit/restore';
import { Runs, type ListedRuns, type RunPlace } from '../edit/runs';
import { namedUndo, newestUndo, undoEdit } from '../edit/undo';
import { previewUndo } from '../edit/undo-preview';
import { UserError } from '../core/errors';
import { appliedSummary, fileSize, undoneLines } from '../edit/wording';
import { planRequest, type PlanRequest } from './edit-kinds';
import type { Publisher } from './publisher';

/** With `unticked`, even if empty, the changes are also listed as runs, and those in these places are not made. */
type RunsRequest = PlanRequest & { unticked?: readonly RunPlace[] };

export type EditRequest = RunsRequest | { kind: 'undo'; file?: string };

export type ShownPreview = Preview & { runs?: ListedRuns };

/** A change that has been worked out, and waits to be confirmed. */
interface PreparedChange<Shown> {
  shown: Shown;
  /** Makes the change, and returns a sentence that says how it went. */
  make(signal?: AbortSignal): string | Promise<string>;
  discard?(): void;
}

/** Holds the one change that is being previewed, so that only what was shown can be confirmed. */
export class Editor {
  private pending: { ticket: number; change: PreparedChange<unknown> } | null = null;
  private planning = new AbortController();

  constructor(
    private readonly library: Library,
    private readonly publisher: Publisher,
  ) {}

  /** The undo of a restore is a restore in its turn, and is previewed as one. */
  preview(ticket: number, request: EditRequest): Promise<ShownPreview | RestorePreview> {
    return this.holdPreview(ticket, (task) =>
      request.kind === 'undo' ? this.prepareUndo(request.file, task) : this.prepareEdit(request, task),
    );
  }

  previewRestore(ticket: number, restoring: Restoring): Promise<RestorePreview> {
    return this.holdPreview(ticket, async () => this.prepareRestore(restoring));
  }

  previewPruning(ticket: number, keep: number): Promise<Pruning> {
    const { source } = this.library;
    return this.holdPreview(ticket, async () => {
      const pruning = await planPruning(source, keep);
      const make = async (): Promise<string> => {
        await pruneUndo(source, pruning);
        return `Freed ${fileSize(pruning.bytes)}.`;
      };
      return { shown: pruning, make };
    });
  }

  async confirm(ticket: number): Promise<string> {
    const { pending } = this;
    if (pending?.ticket !== ticket) throw new UserError('That preview is out of date; make it again.');
    this.pending = null;
    try {
      return await this.publisher.during('writing', async ({ signal }) => pending.change.make(signal));
    } finally {
      pending.change.discard?.();
    }
  }

  discard(): void {
    this.planning.abort();
    this.planning = new AbortController();
    this.pending?.change.discard?.();
    this.pending = null;
  }

  private async holdPreview<Shown>(
    ticket: number,
    workOut: (task: Task) => Promise<PreparedChange<Shown>>,
  ): Promise<Shown> {
    this.discard();
    const { signal } = this.planning;
    const change = await this.publisher.during('previewing', ({ onProgress }) => workOut({ onProgress, signal }));
    if (signal.aborted) change.discard?.();
    else this.pending = { ticket, change };
    return change.shown;
  }

  private async prepareEdit(request: RunsRequest, task: Task): Promise<PreparedChange<ShownPreview>> {
    const runs = request.unticked && new Runs(request.unticked);
    const plan = await planRequest(this.library, request, { ...task, runs });
    const make = async (signal?: AbortSignal): Promise<string> => {
      const { changed } = await applyPlan(this.library, plan, { signal });
      return appliedSummary(plan.preview, changed) + (changed > 0 ? ' u undoes it.' : '');
    };
    return { shown: { ...plan.preview, runs }, make, discard: () => plan.discard() };
  }

  private prepareRestore(restoring: Restoring, notes: string[] = []): PreparedChange<RestorePreview> {
    const preview = previewRestore(this.library.source.database, restoring);
    const make = async (): Promise<string> => {
      await restoreBackup(this.library, restoring);
      return restoring.undoing ? 'Undone. The file that was there is among the backups.' : 'Restored. u undoes it.';
    };
    return { shown: { ...preview, notes: [...notes, ...preview.notes] }, make };
  }

  private async prepareUndo(file: string | undefined, task: Task): Promise<PreparedChange<Preview | RestorePreview>> {
    const { library } = this;
    const undoing = file ? await namedUndo(library.source, file) : newestUndo(await readShelf(library.source));
    if (!undoing) throw new UserError('There is nothing to undo.');
    if ('replaced' in undoing) return this.prepareRestore({ backup: undoing.replaced, undoing: true }, undoing.notes);
    const shown = await previewUndo(library, undoing, task).catch((error: unknown) => {
      undoing.discard?.();
      throw error;
    });
    return {
      shown,
      make: async (signal) => undoneLines(shown, await undoEdit(library, undoing.entry, { signal })).join(' '),
      discard: undoing.discard,
    };
  }
}
