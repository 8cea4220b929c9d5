import { Box } from 'ink';
import { useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import { messageOf } from '../../core/errors';
import { allTime, type History } from '../../core/history';
import type { Range } from '../../core/range';
import { latestMonth } from '../../core/totals';
import {
  BackendContext,
  SettingsContext,
  ShellContext,
  StatusContext,
  useSize,
  useRenderer,
  useStatus,
  type Shell,
} from '../hooks/contexts';
import { useKeyListener, useKeys } from '../hooks/use-keys';
import { ALWAYS_KEYS } from '../keymap';
import { ProgressBar } from '../widgets/Bars';
import { Paragraph, Text } from '../widgets/Text';
import { Notices } from './Notices';
import type { Feed } from './feed';
import { Frame, isTooSmall } from './Frame';
import { GLOBAL_KEYS, GlobalKeys } from './GlobalKeys';
import { rangeTitle, StatusRow, TabBar } from './Header';
import { Layer, Provide, type Changing } from './Layer';
import { useChosenRange } from './use-chosen-range';
import { useViewStack, type ViewStack } from './use-view-stack';

const MESSAGE_ROWS = 3;

export interface DashboardProps {
  feed: Feed;
  initialRange?: (history: History) => Range;
  /** Starts with the view of the running session on top. */
  opensAtNow?: boolean;
  now?: () => number;
}

const systemClock = (): number => Date.now() / 1000;

/** Shown in place of a tab until there are figures. */
function FirstCount({ database }: { database: string }) {
  const { activity, failure } = useStatus();
  const { width } = useSize();
  const fraction = activity?.fraction ?? 0;
  if (failure) return <Paragraph tone="bad">{failure}</Paragraph>;
  return (
    <Box flexDirection="column" marginTop={1}>
      <Text tone="strong">Counting your reading</Text>
      <Paragraph tone="muted" rows={2}>
        {database}
      </Paragraph>
      <Box marginY={1} gap={2}>
        <ProgressBar fraction={fraction} width={Math.min(50, width - 8)} />
        <Text>{Math.floor(fraction * 100)}%</Text>
      </Box>
      <Paragraph tone="muted">This happens once. If you quit, it carries on from here next time.</Paragraph>
    </Box>
  );
}

interface ScreenProps extends DashboardProps {
  stack: ViewStack;
  message: ReactNode;
}

function Waiting({ feed: { launch }, stack }: ScreenProps) {
  const { display } = useRenderer();
  useKeys(GLOBAL_KEYS, { tab: stack.actions.showTab });
  useKeys(ALWAYS_KEYS, { quit: () => display.quit?.(), redraw: () => display.redraw?.(), suspend: display.suspend });
  const header = (
    <>
      <TabBar active={stack.activeTab} />
      <StatusRow title={null} launch={launch} />
    </>
  );
  return (
    <Frame header={header} bare={stack.atNow}>
      <FirstCount database={launch.source.database} />
    </Frame>
  );
}

interface ViewsProps extends ScreenProps, Pick<Changing, 'history' | 'status'> {
  opening: History;
}

function Views({ feed, stack, message, history, status, opening, initialRange = latestMonth }: ViewsProps) {
  const [range, setRange] = useChosenRange(history, opening, initialRange);
  const top = stack.path[0]!;
  // With no room to see what a key would do, no view takes one.
  const shown = isTooSmall(useSize(), stack.atNow) ? null : top.id;
  const title =
    top.title === undefined ? (
      rangeTitle(top.allTime ? allTime(history) : range)
    ) : (
      <Text tone="strong">{top.title}</Text>
    );
  const changing = { history, range, status, setRange };
  const header = (
    <Provide {...changing}>
      <TabBar active={stack.activeTab} />
      <StatusRow title={title} launch={feed.launch} />
    </Provide>
  );
  return (
    <>
      <Provide {...changing}>
        <GlobalKeys stack={stack} setRange={setRange} />
      </Provide>
      <Frame header={header} bare={stack.atNow} message={<Provide {...changing}>{message ?? <Notices />}</Provide>}>
        {stack.mounted.map((view) => (
          <Layer key={view.id} view={view} visible={view.id === shown} actions={stack.actions} changing={changing} />
        ))}
      </Frame>
    </>
  );
}

/** Provides what the backend has said, and the shell that views act through. */
export function Dashboard(props: DashboardProps) {
  const { feed, now = systemClock } = props;
  const { history, opening, settings, status } = useSyncExternalStore(feed.subscribe, feed.snapshot);
  const renderer = useRenderer();
  const stack = useViewStack(props.opensAtNow);
  const [message, setMessage] = useState<ReactNode>(null);
  const { open } = stack.actions;
  const shell = useMemo((): Shell => {
    let tickets = 0;
    const say: Shell['say'] = (text, tone) =>
      setMessage(
        <Paragraph tone={tone} rows={MESSAGE_ROWS}>
          {text}
        </Paragraph>,
      );
    const track: Shell['track'] = (work) =>
      renderer.waitFor(work.catch((error: unknown) => say(messageOf(error), 'bad')));
    return {
      demo: feed.launch.source.demo,
      givenAtLaunch: feed.launch.givenAtLaunch ?? [],
      open,
      say,
      track,
      now,
      ticket: () => ++tickets,
      onSearchProgress: feed.onSearchProgress,
    };
  }, [open, now, feed, renderer]);
  const dismiss = (): false => {
    setMessage(null);
    return false;
  };
  useKeyListener(message ? { layer: 'first', press: dismiss } : null);

  const screen = { ...props, stack, message };
  return (
    <BackendContext value={feed.backend}>
      <ShellContext value={shell}>
        <SettingsContext value={settings}>
          {history && opening ? (
            <Views {...screen} {...{ history, status, opening }} />
          ) : (
            <StatusContext value={status}>
              <Waiting {...screen} />
            </StatusContext>
          )}
        </SettingsContext>
      </ShellContext>
    </BackendContext>
  );
}
