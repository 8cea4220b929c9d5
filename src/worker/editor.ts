import type { Library } from '../data/library';
import { applyPlan, type Applied } from '../edit/apply';
import type { Entry } from '../edit/journal';
import type { Plan, Preview } from '../edit/plan';
import { listEdits, undoEdit } from '../edit/undo';
import { previewUndo } from '../edit/undo-preview';
import { UserError } from '../errors';
import { planRequest, type PlanRequest } from './edit-kinds';
import type { Publisher } from './publisher';

export type EditRequest = PlanRequest | { kind: 'undo' };

/** Holds the one edit that is being previewed, so that only what was shown can be confirmed. */
export class Editor {
  private pending: { ticket: number; plan?: Plan; undo?: Entry } | null = null;
  private planning = new AbortController();

  constructor(
    private readonly library: Library,
    private readonly publisher: Publisher,
  ) {}

  async preview(ticket: number, request: EditRequest): Promise<Preview> {
    this.discard();
    const { library } = this;
    const { signal } = this.planning;
    if (request.kind === 'undo') {
      const [undo] = await listEdits(library.source, 1);
      if (!undo) throw new UserError('There is nothing to undo.');
      const preview = await this.publisher.during('previewing', ({ onProgress }) =>
        previewUndo(library, undo, { onProgress, signal }),
      );
      if (!signal.aborted) this.pending = { ticket, undo };
      return preview;
    }
    const plan = await this.publisher.during('previewing', ({ onProgress }) =>
      planRequest(library, request, { onProgress, signal }),
    );
    if (signal.aborted) plan.discard();
    else this.pending = { ticket, plan };
    return plan.preview;
  }

  async confirm(ticket: number): Promise<Applied> {
    const { pending, library } = this;
    if (pending?.ticket !== ticket) throw new UserError('That preview is out of date; make it again.');
    this.pending = null;
    try {
      return await this.publisher.during('writing', async ({ signal }) =>
        pending.plan ? applyPlan(library, pending.plan, { signal }) : undoEdit(library, pending.undo!, { signal }),
      );
    } finally {
      pending.plan?.discard();
    }
  }

  discard(): void {
    this.planning.abort();
    this.planning = new AbortController();
    this.pending?.plan?.discard();
    this.pending = null;
  }
}
