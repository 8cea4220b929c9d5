/** How far apart two figures may be, given how each program rounds them. */
export const WITHIN = { exact: 0, seconds: 0.05, twoDecimals: 0.0101, speed: 2, drifting: 2 };

type Figure = number | string | boolean | null | undefined;

/** Our figure, then GSM's, then how far apart they may be. */
type Pair = [ours: Figure, gsm: Figure, within?: number];

export const byKey = <Row, Value>(rows: Row[], key: (row: Row) => string, value: (row: Row) => Value) =>
  Object.fromEntries(rows.map((row) => [key(row), value(row)]));

/** Counts the figures compared, and words those that differ. */
export class Comparison {
  figures = 0;
  readonly differences: string[] = [];

  constructor(private readonly program = 'GSM') {}

  pairs(subject: string, pairs: Record<string, Pair>): void {
    for (const [name, [ours, gsm, within = WITHIN.exact]] of Object.entries(pairs)) {
      this.figures++;
      const areNumbers = typeof ours === 'number' && typeof gsm === 'number';
      // A field that neither has is a mistake in this check, and no agreement.
      const agree = areNumbers ? Math.abs(ours - gsm) <= within : ours === gsm && ours !== undefined;
      if (!agree) this.differences.push(`${subject}: ${name} is ${ours}, and ${gsm} in ${this.program}`);
    }
  }

  /** Two tables of amounts, in which a missing key stands for 0. */
  amounts(subject: string, ours: Record<string, number>, gsm: Record<string, number>, within = WITHIN.exact): void {
    for (const key of Object.keys({ ...ours, ...gsm }))
      this.pairs(subject, { [key]: [ours[key] ?? 0, gsm[key] ?? 0, within] });
  }
}
