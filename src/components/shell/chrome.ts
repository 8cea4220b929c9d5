import type { StrategyName } from '../../afk/strategies';
import type { Range } from '../../stats/range';
import { clock, rangeLabel } from '../../text/format';
import type { Status } from '../../worker/protocol';
import { bindingsOf, footerLabel, type Actions, type Scope } from '../keymap';
import { accent, clip, join, joinFitting, line, muted, paragraph, space, span, spread, strong, widthOf } from '../line';
import type { Line, Part, Size } from '../line';
import type { Frame } from './screen';

const SMALLEST: Size = { width: 60, height: 16 };

export interface Offer {
  scope: Scope;
  actions: Actions<Scope>;
}

export function tabBar(names: readonly string[], active: number, width: number): Line {
  const tabs = (gap: number, afterNumber = ' '): Line =>
    join(
      names.map((name, index) =>
        index === active
          ? span(`${index + 1}${afterNumber}${name}`, 'heading')
          : [muted(String(index + 1)), afterNumber + name],
      ),
      space(gap),
    );
  const brand = line(strong('gsm-tui'), space(3));
  return (
    [line(brand, tabs(3)), line(brand, tabs(2)), tabs(2), tabs(2, '')].find((layout) => widthOf(layout) <= width) ??
    tabs(1, '')
  );
}

export function rangeTitle(range: Range): Line {
  if (range.unit === 'all') return line(strong(rangeLabel(range)));
  return line(muted('‹ '), strong(rangeLabel(range)), muted(' ›'), range.unit !== 'custom' && muted(`  ${range.unit}`));
}

export interface Indicators {
  demo: boolean;
  offline: boolean;
  afk: StrategyName;
}

export function statusRow(title: Line, status: Status, { demo, offline, afk }: Indicators, width: number): Line {
  const { activity, verifiedAt, failure, jobs } = status;
  const state = activity
    ? accent(`${activity.label}${activity.fraction > 0 ? ` ${Math.floor(activity.fraction * 100)}%` : '…'}`)
    : failure
      ? span('not up to date', 'bad')
      : verifiedAt !== null && muted(`rolled up ${clock(verifiedAt)}`);
  const jitenFailed = jobs.some(({ name, error }) => name === 'jiten_sync' && error);
  const network = offline ? muted('offline') : jitenFailed && muted('Jiten sync failed');
  const [mark, rule] = [demo && span('DEMO', 'warning'), muted(`AFK ${afk}`)];
  const urgent = activity || failure ? state : network && !offline ? network : rule;
  const choices: Part[][] = [
    [mark, rule, network, state],
    [mark, rule, !offline && network, state],
    [mark, rule, urgent !== rule && urgent],
    [mark, urgent],
    [mark],
  ];
  const right =
    choices.map((parts) => join(parts)).find((row) => widthOf(row) + widthOf(title) + 2 <= width) ?? line(mark);
  return spread(clip(title, width - widthOf(right) - 2), right, width);
}

/** The keys that work now, as many as fit. Back, help and quit always keep their place. */
export function footer(offers: readonly Offer[], width: number): Line {
  const hints = ({ scope, actions }: Offer): Part[] =>
    bindingsOf(scope)
      .filter(([action, { footer }]) => footer && (actions as Record<string, unknown>)[action])
      .map(([, binding]) => [accent(footerLabel(binding)), muted(` ${binding.footer}`)]);
  const gap = space(width < 100 ? 2 : 3);
  const fixed = join(offers.filter(({ scope }) => scope === 'always').flatMap(hints), gap);
  const others = offers.filter(({ scope }) => scope !== 'always').flatMap(hints);
  return spread(joinFitting(others, width - widthOf(fixed) - 2, gap), fixed, width);
}

/** One row less than the terminal and a margin at each side: a frame that touches the last cell flickers on Windows. */
export function framed(rows: Line[], size: Size, cursor: Frame['cursor'] = null): Frame {
  const visible = rows.slice(0, Math.max(1, size.height - 1));
  return { rows: visible.map((row) => line(' ', clip(row, size.width - 2))), width: size.width, cursor };
}

export function tooSmall(size: Size): Frame | null {
  if (size.width >= SMALLEST.width && size.height >= SMALLEST.height) return null;
  const message = `Too small: gsm-tui needs ${SMALLEST.width}x${SMALLEST.height}, and this is ${size.width}x${size.height}. q quits.`;
  return framed(paragraph(message, size.width - 2), size);
}
