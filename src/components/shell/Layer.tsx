import { Box } from 'ink';
import { memo, use, useLayoutEffect, useMemo, useState, type Context, type ReactNode } from 'react';
import {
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

/** Passes a context on, but holds its last value while out of sight, so that a hidden view does no work. */
function Held<Value>({ context: Provider, children }: { context: Context<Value>; children: ReactNode }) {
  const current = use(Provider);
  const visible = use(VisibleContext);
  const [held, hold] = useState(current);
  if (visible && held !== current) hold(current);
  return <Provider value={held}>{children}</Provider>;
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
}

/** Holds one view, as a column that fills the room between the header and the footer. */
export const Layer = memo(function Layer({ view: { id, element }, visible, actions }: LayerProps) {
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
        <Held context={HistoryContext}>
          <Held context={SettledContext}>
            <Held context={RangeContext}>
              <Held context={StatusContext}>
                <Held context={SizeContext}>
                  <Room>{element}</Room>
                </Held>
              </Held>
            </Held>
          </Held>
        </Held>
      </VisibleContext>
    </ViewContext>
  );
});
