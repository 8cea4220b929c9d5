import { render, type Instance } from 'ink';
import { App } from './App';
import type { Screen } from './screen';

/** Shows a screen through Ink, in place of the one that `previous` showed. */
export function mount(screen: Screen, output: NodeJS.WriteStream, previous?: Instance): Instance {
  previous?.rerender(<App screen={screen} />);
  // In debug mode Ink hands over each whole frame at once, and the painter sends only what changed.
  return (
    previous ??
    render(<App screen={screen} />, { stdout: output, debug: true, exitOnCtrlC: false, patchConsole: false })
  );
}
