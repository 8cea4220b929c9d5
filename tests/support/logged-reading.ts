import { dayOf, isoDate } from '../../src/core/calendar';

/** Imported rows for a title at 10,000 characters an hour, on each day from `from` to `to` days before the library's today. */
export function logDays(gsm, label, { from, to = 0, characters = 10_000 }) {
  for (let ago = from; ago >= to; ago--) {
    const date = isoDate(dayOf(gsm.now, 0) - ago);
    gsm.insert('third_party_stats', {
      date,
      label,
      source: 'manual',
      characters_read: characters,
      time_read_seconds: characters * 0.36,
    });
  }
  return gsm;
}
