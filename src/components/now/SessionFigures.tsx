import { Box } from 'ink';
import { memo, type ReactNode } from 'react';
import type { Session } from '../../core/day-summary';
import { speedOf, withoutSkipped } from '../../core/speed';
import { changeBetween } from '../../core/totals';
import { TELLING_SECONDS, type Usual } from '../../features/now/rules/session';
import { count, duration, NONE, speed } from '../../text/format';
import { useSize } from '../hooks/contexts';
import { BigNumber, bigWidth, type BigScale } from '../reports/BigNumber';
import { trend } from '../widgets/Figures';
import { Facts } from '../widgets/Layout';
import { Text, widthOf } from '../widgets/Text';

const GAP = 3;
/** Laid out for figures this long, so that nothing moves as they grow. */
const ROOM_FOR = ['0:00', '00,000', '00,000'];
/** The height from which each size of figure is used. */
const HEIGHTS: [BigScale, number][] = [
  [2, 30],
  [1, 16],
];

interface Figure {
  digits: string;
  unit: string;
  /** From the fullest to the briefest. */
  notes: ReactNode[];
}

interface SessionFiguresProps {
  session: Session;
  usual: Usual | null;
}

/** Skipped text is left out on both sides, and a few minutes are compared with nothing. */
function speedChange({ session, usual }: SessionFiguresProps): ReactNode {
  const read = withoutSkipped(session);
  return read.seconds >= TELLING_SECONDS && trend(changeBetween(usual?.speed ?? null, speedOf(read)));
}

function timeFigure(seconds: number): Omit<Figure, 'notes'> {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return { digits: String(minutes), unit: minutes === 1 ? 'minute' : 'minutes' };
  return { digits: `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`, unit: 'hours' };
}

function figuresOf({ session, usual }: SessionFiguresProps): Figure[] {
  const perHour = speedOf(session);
  const change = speedChange({ session, usual });
  const muted = (text: string): ReactNode => <Text tone="muted">{text}</Text>;
  const usually = (amount: string): ReactNode[] => [muted(`usually ${amount}`)];
  const ofSpeed = usual?.speed ? count(usual.speed) : null;
  const against = [` on your usual ${ofSpeed}`, ' on your usual'].map((words) => (
    <>
      {change}
      {muted(words)}
    </>
  ));
  return [
    { ...timeFigure(session.seconds), notes: usual ? usually(duration(usual.seconds)) : [] },
    { digits: count(session.characters), unit: 'characters', notes: usual ? usually(count(usual.characters)) : [] },
    {
      digits: perHour === null ? NONE : count(perHour),
      unit: 'an hour',
      notes: change ? against : ofSpeed ? usually(ofSpeed) : [],
    },
  ];
}

function InOneRow({ session, usual }: SessionFiguresProps) {
  const { width } = useSize();
  const perHour = speedOf(session);
  const change = speedChange({ session, usual });
  return (
    <Facts separator="  ">
      <Text tone="heading">{duration(session.seconds)}</Text>
      <Text>
        <Text tone="heading">{count(session.characters)}</Text> {width < 56 ? 'chars' : 'characters'}
      </Text>
      {perHour !== null && <Text tone="heading">{speed(perHour)}</Text>}
      {change && (
        <Text>
          {change}
          {width >= 56 && <Text tone="muted"> on your usual</Text>}
        </Text>
      )}
    </Facts>
  );
}

/** Time, characters and speed, as large as the room allows. */
export const SessionFigures = memo(function SessionFigures(props: SessionFiguresProps) {
  const { width, height } = useSize();
  const figures = figuresOf(props);
  const widthsAt = (scale: BigScale): number[] =>
    figures.map(({ digits }, index) => Math.max(bigWidth(digits, scale), bigWidth(ROOM_FOR[index]!, scale)));
  const spareAt = (scale: BigScale): number => widthsAt(scale).reduce((left, it) => left - it, width - 2 * GAP);
  const [scale] = HEIGHTS.find(([size, least]) => height >= least && spareAt(size) >= 0) ?? [];
  if (!scale) return <InOneRow {...props} />;
  const columns = widthsAt(scale).map((needed) => needed + Math.floor(spareAt(scale) / figures.length));
  return (
    <Box columnGap={GAP} flexShrink={0}>
      {figures.map(({ digits, unit, notes }, index) => {
        const room = columns[index]!;
        const note = notes.find((it) => widthOf(it) <= room);
        return (
          <Box key={index} width={room} flexDirection="column" flexShrink={0}>
            <BigNumber scale={scale}>{digits}</BigNumber>
            <Facts>
              {unit}
              {scale === 2 && note}
            </Facts>
            {scale === 1 && note && <Text>{note}</Text>}
          </Box>
        );
      })}
    </Box>
  );
});
