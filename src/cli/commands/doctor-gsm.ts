// What `doctor` says of GSM: its release, its time rule, and whether its own figures are ours.
import { isoDate } from '../../core/calendar';
import { roundSeconds } from '../../core/rollup-fields';
import type { DayFigures } from '../../data/gsm/own-days';
import type { GsmRelease } from '../../data/gsm/release';
import { compareWithGsm } from '../../data/rollup/agreement';
import type { Rollup } from '../../data/rollup/rollup';
import { count, dotted, plural } from '../../text/format';

interface UnequalDay {
  date: string;
  gsm: DayFigures;
  ours: DayFigures;
}

/** How GSM's newest days compare with ours. */
export interface Agreement {
  days: number;
  equal: number;
  /** Days whose lines have changed since GSM summed them up. */
  stale: number;
  different: UnequalDay[];
}

const rounded = (figures: DayFigures): DayFigures => ({ ...figures, seconds: roundSeconds(figures.seconds) });

export function agreementWithGsm(rollup: Rollup, { rule }: GsmRelease): Agreement {
  const days = compareWithGsm(rollup, rule);
  return {
    days: days.length,
    equal: days.filter(({ verdict }) => verdict === 'equal').length,
    stale: days.filter(({ verdict }) => verdict === 'stale').length,
    different: days
      .filter(({ verdict }) => verdict === 'different')
      .map(({ day, gsm, ours }) => ({ date: isoDate(day), gsm: rounded(gsm), ours: rounded(ours) })),
  };
}

export function releaseRows({ version, atLeast, rule, reason, evidence }: GsmRelease): string[][] {
  return [
    ['GSM release', version ?? (atLeast ? `${atLeast} or later` : '2026.8 or earlier')],
    ...evidence.map((seen) => ['Evidence', seen]),
    ['Time rule', `${rule} (${reason})`],
  ];
}

function describeDifference({ date, gsm, ours }: UnequalDay): string {
  return ours.characters === gsm.characters
    ? `${date} has ${ours.seconds.toFixed(1)} s here, and ${gsm.seconds.toFixed(1)} s in GSM`
    : `${date} has ${count(ours.characters)} characters here, and ${count(gsm.characters)} in GSM`;
}

export function agreementRows({ days, equal, stale, different: [newest] }: Agreement): string[][] {
  if (days === 0) return [['Agreement', 'not known, since GSM has summed up no day yet']];
  const summary = dotted(
    `${equal} of ${plural(days, 'recent day')} equal GSM's own`,
    stale > 0 && `${stale} changed since its nightly job`,
  );
  if (!newest) return [['Agreement', summary]];
  return [
    ['Agreement', summary],
    ['Differs', describeDifference(newest)],
    ['Next step', "if GSM's next nightly job does not mend it, update gsm-tui"],
  ];
}
