import { Box } from 'ink';
import { memo, use, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { settledOf, type History } from '../../core/history';
import type { Range } from '../../core/range';
import type { Status } from '../../worker/protocol';
import {
  ChooseRangeContext,
  HistoryContext,
  RangeContext,
  SettledContext,
  SizeContext,
  StatusContext,
  useRenderer,
  VisibleContext,
} from '../hooks/contexts';
import { ViewContext, type ViewHandle } from '../hooks/use-view';
import type { OpenView, StackActions } from './use-view-stack';

/** What changes while a view is out of sight. */
export interface Changing {
  history: History;
  range: Range;
  status: Status;
  setRange(range: Range): void;
}

/**
 * Each view and the header get these providers for themselves. React renders every user of a context below a provider
 * that has changed, even where a nearer one still gives the old value, so one above them all would wake hidden views.
 */
export function Provide({ history, range, status, setRange, children }: Changing & { children: ReactNode }) {
  return (
    <HistoryContext value={history}>
      <SettledContext value={settledOf(history)}>
        <RangeContext value={range}>
          <ChooseRangeContext value={setRange}>
            <StatusContext value={status}>{children}</StatusContext>
          </ChooseRangeContext>
        </RangeContext>
      </SettledContext>
    </HistoryContext>
  );
}

function Room({ children }: { children: ReactNode }) {
  const { width, height } = use(SizeContext);
  const display = use(VisibleContext) ? 'flex' : 'none';
  return (
    <Box display={display} flexDirection="column" flexShrink={0} width={width} minHeight={height}>
      {children}
    </Box>
  );
}

interface LayerProps {
  view: OpenView;
  visible: boolean;
  actions: StackActions;
  changing: Changing;
}

const staysHidden = (before: LayerProps, after: LayerProps): boolean => !before.visible && !after.visible;

/** Holds one view, as a column that fills the room between the header and the footer. Hidden, it does no work. */
export const Layer = memo(function Layer({ view: { id, element }, visible, actions, changing }: LayerProps) {
  const handle = useMemo(
    (): ViewHandle => ({ describe: (traits) => actions.describe(id, traits), close: () => actions.close(id) }),
    [actions, id],
  );
  const { keys } = useRenderer();
  useLayoutEffect(() => {
    if (!visible) return;
    keys.focus(handle);
    return () => keys.focus(null);
  }, [keys, handle, visible]);
  return (
    <ViewContext value={handle}>
      <VisibleContext value={visible}>
        <Provide {...changing}>
          <Room>{element}</Room>
        </Provide>
      </VisibleContext>
    </ViewContext>
  );
}, staysHidden);
