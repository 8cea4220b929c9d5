import { Box } from 'ink';
import { memo, type ReactNode } from 'react';
import type { Range } from '../../core/range';
import { clock, rangeLabel } from '../../text/format';
import type { Launch } from '../../worker/protocol';
import { useRenderer, useSettings, useSize, useStatus } from '../hooks/contexts';
import { useClick } from '../hooks/use-click';
import { TABS } from './tabs';
import { Dotted, Text, widthOf } from '../widgets/Text';

/** Ways to fit the tabs into the header, from the roomiest to the tightest. */
const TAB_LAYOUTS = [
  { brand: 'gsm-tui   ', gap: '   ', space: ' ' },
  { brand: 'gsm-tui   ', gap: '  ', space: ' ' },
  { gap: '  ', space: ' ' },
  { gap: ' ', space: ' ' },
  { gap: ' ', space: '' },
  { gap: ' ', space: '', brief: true },
  { gap: '  ', space: ' ', activeOnly: true },
];

export const TabBar = memo(function TabBar({ active }: { active: number }) {
  const { width } = useSize();
  const renderer = useRenderer();
  const layouts = TAB_LAYOUTS.map(({ brand, gap, space, brief, activeOnly }) => [
    <Text key="brand" tone="strong">
      {brand}
    </Text>,
    ...TABS.map(({ name, short }, index) => (
      <Text key={name} tone={index === active ? 'heading' : undefined}>
        {index > 0 && gap}
        <Text tone={index === active ? undefined : 'muted'}>{index + 1}</Text>
        {(!activeOnly || index === active) && space + (brief ? (short ?? name) : name)}
      </Text>
    )),
  ]);
  const parts = layouts.find((layout) => widthOf(layout) <= width) ?? layouts.at(-1)!;
  const box = useClick(({ x }) => {
    // The brand comes first, so a tab's place among the parts is its key.
    const tab = parts.findIndex((_, index) => x < widthOf(parts.slice(0, index + 1)));
    if (tab > 0) renderer.press({ name: String(tab) });
  });
  return (
    <Box ref={box} flexShrink={0}>
      <Text>{parts}</Text>
    </Box>
  );
});

export function rangeTitle(range: Range): ReactNode {
  const label = <Text tone="strong">{rangeLabel(range)}</Text>;
  if (range.unit === 'all') return label;
  return (
    <>
      <Text tone="muted">‹ </Text>
      {label}
      <Text tone="muted"> ›{range.unit !== 'custom' && `  ${range.unit}`}</Text>
    </>
  );
}

/** The view's title, and as much about the state of the figures as fits beside it. */
export function StatusRow({ title, launch }: { title: ReactNode; launch: Launch }) {
  const { width } = useSize();
  const { afk } = useSettings();
  const { activity, verifiedAt, failure, jobs } = useStatus();
  const busy = activity && (
    <Text tone="accent">
      {activity.label + (activity.fraction > 0 ? ` ${Math.floor(activity.fraction * 100)}%` : '…')}
    </Text>
  );
  const trouble = busy || (failure && <Text tone="bad">not up to date</Text>);
  const state = trouble || (verifiedAt !== null && <Text tone="muted">updated {clock(verifiedAt)}</Text>);
  const offline = launch.network.offline && <Text tone="muted">offline</Text>;
  const jitenFailed = jobs.some(({ name, error }) => name === 'jiten_sync' && error);
  const jiten = !offline && jitenFailed && <Text tone="muted">Jiten sync failed</Text>;
  const demo = launch.source.demo && <Text tone="warning">DEMO</Text>;
  const rule = <Text tone="muted">AFK {afk}</Text>;
  const choices = [
    [demo, rule, offline, jiten, state],
    [demo, rule, jiten, state],
    [demo, rule, trouble || jiten],
    [demo, trouble || jiten || rule],
  ];
  const fits = (parts: ReactNode[]): boolean =>
    widthOf(title) + widthOf(parts) + 3 * parts.filter(Boolean).length - 1 <= width;
  return (
    <Box justifyContent="space-between" columnGap={2}>
      <Text>{title}</Text>
      <Box flexShrink={0}>
        <Dotted>{choices.find(fits) ?? demo}</Dotted>
      </Box>
    </Box>
  );
}
