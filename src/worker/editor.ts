import type { Library } from '../data/library';
import type { Task } from '../data/progress';
import { applyPlan } from '../edit/apply';
import type { Backup } from '../edit/backup';
import type { Preview } from '../edit/preview';
import { previewRestore, restoreBackup, type RestorePreview } from '../edit/restore';
import { listEdits, undoEdit } from '../edit/undo';
import { previewUndo } from '../edit/undo-preview';
import { planPruning, pruneUndo, type Pruning } from '../edit/undo-space';
import { UserError } from '../core/errors';
import { appliedSummary, fileSize, undoneLines } from '../edit/wording';
import { planRequest, type PlanRequest } from './edit-kinds';
import type { Publisher } from './publisher';

export type EditRequest = PlanRequest | { kind: 'undo' };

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

  preview(ticket: number, request: EditRequest): Promise<Preview> {
    return this.holdPreview(ticket, (task) =>
      request.kind === 'undo' ? this.prepareUndo(task) : this.prepareEdit(request, task),
    );
  }

  previewRestore(ticket: number, backup: Backup): Promise<RestorePreview> {
    const { library } = this;
    return this.holdPreview(ticket, async () => ({
      shown: previewRestore(library.source.database, backup),
      async make() {
        await restoreBackup(library, backup);
        return 'Restored. The file that was there is among the backups.';
      },
    }));
  }

  previewPruning(ticket: number, keep: number): Promise<Pruning> {
    const { source } = this.library;
    return this.holdPreview(ticket, async () => {
      const pruning = planPruning(source.folder, keep);
      const make = (): string => {
        pruneUndo(source, pruning);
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

  private async prepareEdit(request: PlanRequest, task: Task): Promise<PreparedChange<Preview>> {
    const plan = await planRequest(this.library, request, task);
    const make = async (signal?: AbortSignal): Promise<string> => {
      const { changed } = await applyPlan(this.library, plan, { signal });
      return appliedSummary(plan.preview, changed) + (changed > 0 ? ' u undoes it.' : '');
    };
    return { shown: plan.preview, make, discard: () => plan.discard() };
  }

  private async prepareUndo(task: Task): Promise<PreparedChange<Preview>> {
    const [entry] = await listEdits(this.library.source, 1);
    if (!entry) throw new UserError('There is nothing to undo.');
    const shown = await previewUndo(this.library, entry, task);
    return {
      shown,
      make: async (signal) => undoneLines(shown, await undoEdit(this.library, entry, { signal })).join(' '),
    };
  }
}
