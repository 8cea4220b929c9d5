import { Random } from '../../src/demo/random';
import { at, FakeGsm } from './fake-gsm';

const KANA = 'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほ';

/** Writes what different hands on the keyboard leave in gsm.db. Each method goes on from where the last one ended. */
export class Reader {
  dice = new Random(7);
  random = () => this.dice.next();
  time = 0;

  constructor(gsm = new FakeGsm(), columns = {}) {
    Object.assign(this, { gsm, columns });
  }

  from(local) {
    this.time = at(local);
    return this;
  }

  lines(count, ending, secondsFor, lengthOf = () => 8 + Math.floor(this.random() * 30)) {
    this.gsm.sqlite.transaction(() => {
      for (let line = 0; line < count; line++) {
        const length = lengthOf();
        const text = Array.from({ length: length - 1 }, () => KANA[Math.floor(this.random() * KANA.length)]).join('');
        this.gsm.line(this.time, `${text}${ending}。`, this.columns);
        this.time += secondsFor(length);
      }
    })();
    return this;
  }

  /** About 8,000 characters an hour, unevenly, with a look-up now and then. */
  reads(count, pace = 0.38) {
    const unevenness = () => Math.exp((this.random() + this.random() - 1) * 0.7);
    return this.lines(count, '猫', (length) => (0.7 + length * pace) * unevenness() + (this.random() < 0.05 ? 9 : 0));
  }

  /** 25 characters a line. */
  holdsCtrl(count) {
    return this.lines(
      count,
      '鴉',
      () => 0.13,
      () => 25,
    );
  }

  leavesAutoOn(count, pace = 0.12) {
    return this.lines(count, '狐', (length) => 0.5 + length * pace + this.random() * 0.1);
  }

  pastes(length) {
    return this.lines(
      1,
      '貼',
      () => 12,
      () => length,
    );
  }
}

/** A reader with three evenings behind them, who has just sat down at 19:00 on 15 June. */
export function regularReader() {
  const reader = new Reader();
  for (const day of [12, 13, 14]) reader.from(`2026-06-${day} 20:00`).reads(day === 13 ? 500 : 300);
  return reader.from('2026-06-15 19:00');
}
