import { setImmediate } from 'node:timers/promises';
import { Box } from 'ink';
import type { ReactElement } from 'react';
import { UserError } from '../../core/errors';
import { nothingRead } from '../../features/reports/review-wording';
import { reviewOf, type Subject } from '../../features/reports/rules/review';
import type { Size } from '../../text/cells';
import { dotted } from '../../text/format';
import { HistoryContext, SettledContext, SizeContext } from '../hooks/contexts';
import { TABS } from './tabs';
import { Renderer } from '../terminal/renderer';
import type { Theme } from '../theme';
import { ReviewPoster } from '../reports/ReviewPoster';
import { Text } from '../widgets/Text';
import { Dashboard } from './Dashboard';
import { Feed } from './feed';
import type { DashboardOptions } from './full-screen';

export interface PictureOptions extends DashboardOptions {
  theme: Theme;
  size: Size;
  tab: string;
  /** Typed into the tab. */
  text?: string;
  /** Is drawn in place of a tab. */
  review?: Subject;
}

/** Reaches a tab by the keys that a user would press. */
function showTab(
  renderer: Renderer,
  feed: Feed,
  { tab, text, initialRange }: Pick<PictureOptions, 'tab' | 'text' | 'initialRange'>,
): void {
  renderer.show(<Dashboard feed={feed} initialRange={initialRange} />);
  renderer.press({ name: String(TABS.findIndex(({ name }) => name.toLowerCase() === tab) + 1) });
  // A search covers all time until it is told to keep to the range.
  if (initialRange && tab === 'search') renderer.press({ name: 'i' });
  if (text) renderer.press({ name: 'paste', text });
}

/** A review by itself, with no tabs or keys around it. */
async function reviewPage(feed: Feed, size: Size, subject: Subject): Promise<ReactElement> {
  const history = feed.snapshot().history!;
  const review = reviewOf(history, subject);
  if (review.daysRead === 0) throw new UserError(`${nothingRead(review)}; choose another ${review.kind}.`);
  const firstSeen = await feed.backend.firstSeen(review.span, subject.game);
  // Less the margins, and the row of the credit.
  const room = { width: size.width - 2, height: size.height - 3 };
  return (
    <Box flexDirection="column" width={size.width} height={size.height} paddingX={1} paddingY={1}>
      <HistoryContext value={history}>
        <SettledContext value={history}>
          <SizeContext value={room}>
            <ReviewPoster review={review} firstSeen={firstSeen} />
          </SizeContext>
        </SettledContext>
      </HistoryContext>
      <Box justifyContent="flex-end" flexShrink={0}>
        <Text tone="muted">{dotted(feed.launch.source.demo && 'demo', 'gsm-tui')}</Text>
      </Box>
    </Box>
  );
}

/** A tab, Now or a review, as an SVG. */
export async function takePicture({
  theme,
  size,
  tab,
  text,
  review,
  initialRange,
  ...source
}: PictureOptions): Promise<string> {
  let failure: unknown;
  const crash = (error: unknown): void => void (failure ??= error);
  const feed = new Feed(source, crash);
  const renderer = new Renderer(theme, { size, crash });
  try {
    await feed.backend.poll();
    if (review) renderer.show(await reviewPage(feed, size, review));
    else if (tab === 'now') renderer.show(<Dashboard feed={feed} now={source.now} opensAtNow />);
    else showTab(renderer, feed, { tab, text, initialRange });
    await renderer.settled();
    // Ink reports a crash a turn after it has drawn its own error page.
    await setImmediate();
    if (failure) throw failure;
    return renderer.picture();
  } finally {
    renderer.close();
    await feed.backend.stop();
  }
}
