import { Verdict } from '../../afk/ruling';
import type { JudgedLine } from '../../data/day-lines';
import type { Day } from '../../stats/calendar';
import type { Session } from '../../stats/day-summary';
import { summaryOn, titleOf } from '../../stats/history';
import { printable } from '../../text/cells';
import { clock, longDate, shortSeconds } from '../../text/format';
import type { Actions } from '../keymap';
import { line, muted, padRows, paragraph, span, type Line, type Size } from '../line';
import { Loader } from '../shell/loader';
import type { Direction, Shell, View } from '../shell/view';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { table, type Column } from '../widgets/table';
import { copyLine } from './copy-line';
import { EditPreview } from './edit-preview';
import { explain, timeline, VERDICT_STYLES } from './verdicts';

const COLUMNS: Column<JudgedLine>[] = [
  { title: '', cell: ({ time }) => muted(clock(time, true)) },
  {
    title: '',
    minWidth: 24,
    cell: ({ text, cards }, width) => [cards > 0 && span('★ ', 'special'), text.slice(0, width + 1)],
  },
  {
    title: '',
    align: 'right',
    cell: ({ verdict, gap }) => {
      const { name, role } = VERDICT_STYLES[verdict];
      const text =
        verdict === Verdict.Last ? '' : `${verdict === Verdict.Read ? '' : name.slice(0, 4)} ${shortSeconds(gap)}`;
      return span(text.padStart(11), verdict === Verdict.Read ? 'muted' : role);
    },
  },
];

/** The lines of a day or a session: what was around a line, and why each earned the time that it did. */
export class LinesView implements View<'lines'> {
  readonly scope = 'lines';
  private readonly cursor = new ListCursor<JudgedLine>(({ id }) => id);
  private placed = false;
  private readonly loader: Loader<JudgedLine[]>;

  constructor(
    private readonly shell: Shell,
    private readonly day: Day,
    private readonly start: { session?: Session; focus?: Pick<JudgedLine, 'id' | 'text'> },
  ) {
    this.loader = new Loader(shell);
  }

  get title(): string {
    const selected = this.cursor.selected(this.lines());
    return `${longDate(this.day)}${selected ? ` · ${titleOf(this.shell.history, selected.game)}` : ''}`;
  }

  actions(): Actions<'lines'> {
    const { shell, cursor } = this;
    const lines = this.lines();
    const selected = cursor.selected(lines);
    const nextAfk = (backwards: number): void => {
      const isAfk = ({ verdict }: JudgedLine, index: number): boolean =>
        verdict === Verdict.Afk && (backwards ? index < cursor.index : index > cursor.index);
      const found = backwards ? lines.findLastIndex(isAfk) : lines.findIndex(isAfk);
      if (found >= 0) cursor.centre(found, this.layout(shell.size).list);
      else shell.say(`No AFK gap ${backwards ? 'before' : 'after'} this line.`);
    };
    return {
      copy: selected && (() => copyLine(shell, selected.id)),
      nextAfk: selected && nextAfk,
      delete: selected && (() => shell.open(new EditPreview(shell, { kind: 'lines', ids: [selected.id] }))),
    };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, this.lines().length);
  }

  draw(size: Size): Line[] {
    const { backend, version, settings } = this.shell;
    const loaded = this.loader.get([version], () => backend.linesOn(this.day));
    const lines = this.lines();
    if (lines.length === 0)
      return emptyState(size, this.loader.error ?? (loaded ? 'No lines are left here.' : 'Reading…'));
    const { list, text, why } = this.layout(size);
    const { focus } = this.start;
    if (focus && !this.placed)
      this.cursor.centre(
        lines.findIndex(({ id }) => id === focus.id),
        list,
      );
    this.placed = true;
    const selected = this.cursor.selected(lines)!;
    const { name, role } = VERDICT_STYLES[selected.verdict];
    // Of a long line, the part that a search found.
    const shown =
      selected.id === focus?.id && !printable(selected.text).startsWith(focus.text) ? `…${focus.text}` : selected.text;
    const translation = paragraph(selected.translation, size.width, 'accent', Math.max(1, text >> 1));
    const reason = paragraph(explain(selected, settings.afk), size.width - name.length - 2, 'muted', why);
    return [
      ...timeline(lines, selected, size.width),
      ...padRows(table(COLUMNS, lines, { ...size, height: list }, { cursor: this.cursor, header: false }), list),
      line(muted('─'.repeat(size.width))),
      ...padRows([...paragraph(shown, size.width, 'strong', text - translation.length), ...translation], text),
      ...reason.map((row, index) => line(span(index === 0 ? `${name}  ` : ' '.repeat(name.length + 2), role), row)),
    ];
  }

  /** Rows for the list, the selected line's text and the explanation. */
  private layout({ width, height }: Size): { list: number; text: number; why: number } {
    const [text, why] = [height >= 24 ? 4 : height >= 16 ? 3 : 2, width >= 110 ? 1 : 2];
    return { list: height + 1 - 4 - text - why, text, why };
  }

  private lines(): JudgedLine[] {
    const lines = this.loader.value ?? [];
    const opened = this.start.session;
    if (!opened) return lines;
    // The session may have grown since it was opened.
    const current =
      summaryOn(this.shell.history, this.day)?.sessions.find(
        ({ start, end }) => start <= opened.end && end >= opened.start,
      ) ?? opened;
    return lines.filter(({ time }) => time >= current.start && time <= current.end);
  }
}
