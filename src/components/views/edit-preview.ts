import type { Preview, Sample } from '../../edit/plan';
import { messageOf } from '../../errors';
import { printable, truncate } from '../../text/cells';
import { count, dateTime, plural } from '../../text/format';
import { appliedSummary, effectRows, previewCount } from '../../text/preview';
import type { EditRequest } from '../../worker/editor';
import type { Actions } from '../keymap';
import { fit, line, muted, padRows, paragraph, span, stack, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { progressBar } from '../widgets/charts';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { table } from '../widgets/table';

/** Shows what an edit would do, and makes it only when confirmed. Every write from the dashboard goes through here. */
export class EditPreview implements View<'preview'> {
  readonly scope = 'preview';
  readonly modal = true;
  private readonly ticket: number;
  private readonly cursor = new ListCursor();
  private preview: Preview | null = null;
  private error: string | null = null;
  private stage: 'planning' | 'shown' | 'writing' = 'planning';

  constructor(
    private readonly shell: Shell,
    private readonly request: EditRequest,
    private readonly done?: () => void,
  ) {
    this.ticket = shell.ticket();
    const planned = shell.backend.previewEdit(this.ticket, request);
    shell.track(
      planned.then(
        (preview) => (this.preview = preview),
        (error: unknown) => (this.error = messageOf(error)),
      ),
    );
  }

  get title(): string {
    return this.preview ? `${this.undoing ? 'Undo: ' : ''}${this.preview.description}` : 'Preview';
  }

  get busy(): boolean {
    return this.stage === 'writing';
  }

  actions(): Actions<'preview'> {
    // Not before it has been drawn: a key typed ahead confirms nothing.
    const ready = this.stage === 'shown' && this.preview!.matched > 0;
    return { confirm: ready && (() => this.confirm()), cancel: ready && (() => this.shell.close(this)) };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.preview?.samples.length ?? 0);
  }

  onClose(): void {
    if (this.stage !== 'writing') this.shell.track(this.shell.backend.discardEdit());
  }

  draw(size: Size): Line[] {
    const { preview } = this;
    if (this.error) return emptyState(size, this.error);
    if (this.stage === 'writing') return emptyState(size, 'Writing…', 'If GSM is writing too, this waits for it.');
    if (!preview) return [[], line('Looking…  ', progressBar(this.shell.status.activity?.fraction ?? 0, 30))];
    this.stage = 'shown';
    if (preview.matched === 0) return emptyState(size, 'Nothing to change.', preview.notes.join(' '));
    const spaced = size.height >= 16;
    const effect = effectRows(preview.effect, this.undoing).map(([label, text]) => line(fit(muted(label), 12), text));
    const notes = preview.notes
      .flatMap((note) => paragraph(note, size.width, 'warning', 2))
      .slice(0, Math.floor(size.height / 4));
    const listed =
      preview.samples.length < preview.matched && muted(`; the first ${count(preview.samples.length)} are listed`);
    const top = [line(span(previewCount(preview), 'heading'), listed), ...effect, ...notes];
    const question = line(
      span(this.undoing ? 'Undo this?' : 'Make this change?', 'warning'),
      muted(this.undoing ? '' : ' It can be undone.'),
    );
    const height = size.height - top.length - 1 - (spaced ? 2 : 0);
    return stack([top, padRows(this.samples(preview.samples, { ...size, height }), height), [question]], spaced);
  }

  private get undoing(): boolean {
    return this.request.kind === 'undo';
  }

  private samples(samples: Sample[], size: Size): Line[] {
    const short = (text: string, share: number): string => truncate(printable(text), Math.floor(size.width * share));
    return table<Sample>(
      [
        { title: '', drop: 1, cell: ({ time }) => time !== null && muted(dateTime(time)) },
        { title: '', drop: 2, cell: ({ game }) => muted(short(game, 0.2)) },
        { title: '', minWidth: 26, maxWidth: 90, cell: ({ text }) => text },
        { title: '', cell: ({ note }) => span(short(note, 0.38), 'accent') },
      ],
      samples,
      size,
      { cursor: this.cursor, header: false },
    );
  }

  private confirm(): void {
    const { shell } = this;
    const preview = this.preview!;
    this.stage = 'writing';
    const report = ({ changed }: { changed: number }): void => {
      shell.say(
        this.undoing
          ? `Undone: ${plural(changed, preview.noun)} as before.`
          : `${appliedSummary(preview, changed)} u undoes it.`,
        'good',
      );
      this.done?.();
    };
    shell.track(
      shell.backend
        .confirmEdit(this.ticket)
        .then(report)
        .finally(() => shell.close(this)),
    );
  }
}
