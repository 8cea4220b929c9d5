/* eslint-disable no-control-regex */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Answers } from '../../text/terminal-features';

/** A terminal that has not answered by now is not waited for. */
const ANSWER_WAIT_MS = 1000;
/** Of ambiguous width: one cell in most terminals, and two in some that are set up for Japanese. */
const SAMPLE = '■';

function backgroundOf(report: string): Answers['background'] {
  const channels = /^\x1b\]11;rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/i.exec(report)?.slice(1);
  if (!channels) return undefined;
  const [red, green, blue] = channels.map((hex) => parseInt(hex, 16) / (16 ** hex.length - 1));
  return 0.299 * red! + 0.587 * green! + 0.114 * blue! > 0.5 ? 'light' : 'dark';
}

/** Asks the terminal about itself. Nothing is held up for the answers, which may come late or never. */
export class Questions {
  readonly answers: Answers = {};
  private overdue: Promise<unknown> = Promise.resolve();
  private allHeard!: () => void;
  private readonly heard = new Promise<void>((resolve) => (this.allHeard = resolve));

  /** What to write on an empty screen. The cursor's place is asked for last, since nearly every terminal tells it. */
  ask(ascii: boolean): string {
    this.overdue = sleep(ANSWER_WAIT_MS);
    return `\x1b]11;?\x07\x1b[?1007$p\x1b[H${ascii ? '' : SAMPLE}\x1b[6n\r\x1b[K`;
  }

  hear(report: string): void {
    const { answers } = this;
    answers.background = backgroundOf(report) ?? answers.background;
    answers.wheelSendsArrows ||= report === '\x1b[?1007;1$y';
    const column = /^\x1b\[\d+;(\d+)R/.exec(report)?.[1];
    if (!column) return;
    // Only the first is an answer: F3 with Shift or Alt looks the same.
    answers.ambiguousIsWide ??= column === '3';
    this.allHeard();
  }

  /** Resolves when no answer is on its way, which the shell would take for typing. */
  async settled(): Promise<void> {
    await Promise.race([this.heard, this.overdue]);
  }
}
