import { dayOf, QUARTER_HOUR, type Day } from '../../core/calendar';

export interface DayAndHour {
  day: Day;
  /** On the wall clock. */
  hour: number;
}

/** Places instants in days and hours. Asking `Date` is slow, so lines in one quarter of an hour share an answer. */
export class DayClock {
  private quarter = NaN;
  private answer: DayAndHour = { day: 0, hour: 0 };

  constructor(private readonly rollover: number) {}

  at(time: number): DayAndHour {
    const quarter = Math.floor(time / QUARTER_HOUR);
    if (quarter !== this.quarter) {
      this.quarter = quarter;
      this.answer = { day: dayOf(time, this.rollover), hour: new Date(time * 1000).getHours() };
    }
    return this.answer;
  }
}
