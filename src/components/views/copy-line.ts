import { withoutControls } from '../../text/cells';
import type { Shell } from '../shell/view';

/** Terminals drop a clipboard sequence of about 100 kB or more. */
const LONGEST_COPY = 20_000;

export function copyLine(shell: Shell, id: string): void {
  shell.track(
    shell.backend.lineText(id).then((text) => {
      // It may be pasted into a terminal next.
      shell.copy(withoutControls(text.slice(0, LONGEST_COPY)));
      shell.say(
        text.length > LONGEST_COPY ? 'Copied the start of the line.' : 'Copied, if your terminal allows OSC 52.',
        'good',
      );
    }),
  );
}
