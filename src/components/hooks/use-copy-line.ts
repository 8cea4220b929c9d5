import { withoutControls } from '../../text/cells';
import { bind } from '../keymap';
import { useBackend, useShell, useRenderer } from './contexts';

/** Terminals drop a clipboard sequence of about 100 kB or more. */
const LONGEST_COPY = 20_000;

export const COPY_KEY = bind('c', 'copy the line to the clipboard', 'copy');

/** Copies lines to the clipboard of the machine that the terminal is on, and says so. */
export function useCopy(): (lines: string[], message?: string) => void {
  const { say } = useShell();
  const { display } = useRenderer();
  return (lines, message = 'Copied, if your terminal allows OSC 52.') => {
    // It may be pasted into a terminal next.
    display.copy?.(lines.map((line) => withoutControls(line)).join('\n'));
    say(message, 'good');
  };
}

export function useCopyLine(): (id: string) => void {
  const backend = useBackend();
  const { track } = useShell();
  const copy = useCopy();
  async function copyLine(id: string): Promise<void> {
    const text = await backend.lineText(id);
    copy([text.slice(0, LONGEST_COPY)], text.length > LONGEST_COPY ? 'Copied the start of the line.' : undefined);
  }
  return (id) => track(copyLine(id));
}
