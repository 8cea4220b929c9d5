import { withoutControls } from '../../text/cells';
import { bind } from '../keymap';
import { useBackend, useShell, useRenderer } from './contexts';

/** Terminals drop a clipboard sequence of about 100 kB or more. */
const LONGEST_COPY = 20_000;

export const COPY_KEY = bind('c', 'copy the line to the clipboard', 'copy');

export function useCopyLine(): (id: string) => void {
  const backend = useBackend();
  const { say, track } = useShell();
  const { display } = useRenderer();
  async function copy(id: string): Promise<void> {
    const text = await backend.lineText(id);
    // It may be pasted into a terminal next.
    display.copy?.(withoutControls(text.slice(0, LONGEST_COPY)));
    say(
      text.length > LONGEST_COPY ? 'Copied the start of the line.' : 'Copied, if your terminal allows OSC 52.',
      'good',
    );
  }
  return (id) => track(copy(id));
}
