import type { Size } from '../../text/cells';
import { TABS } from '../tabs/tabs';
import { Stage } from '../terminal/stage';
import type { Theme } from '../theme';
import { Dashboard } from './Dashboard';
import { Feed } from './feed';
import type { DashboardOptions } from './full-screen';

export interface PictureOptions extends DashboardOptions {
  theme: Theme;
  size: Size;
  tab: string;
  /** Typed into the tab. */
  text?: string;
}

/** A tab as an SVG, reached by the keys that a user would press. */
export async function takePicture({
  theme,
  size,
  tab,
  text,
  initialRange,
  ...source
}: PictureOptions): Promise<string> {
  let failure: unknown;
  const crash = (error: unknown): void => void (failure ??= error);
  const feed = new Feed(source, crash);
  const stage = new Stage(theme, { size, crash });
  try {
    await feed.backend.poll();
    stage.show(<Dashboard feed={feed} initialRange={initialRange} />);
    stage.press({ name: String(TABS.findIndex(({ name }) => name.toLowerCase() === tab) + 1) });
    // A search covers all time until it is told to keep to the range.
    if (initialRange && tab === 'search') stage.press({ name: 'i' });
    if (text) stage.press({ name: 'paste', text });
    await stage.settled();
    if (failure) throw failure;
    return stage.picture();
  } finally {
    stage.close();
    await feed.backend.stop();
  }
}
