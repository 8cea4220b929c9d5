export interface Review {
  /** Epoch milliseconds. */
  time: number;
  /** The days until the card was due again; 0 for a learning step. */
  interval: number;
  milliseconds: number;
  /** 1 (Again) to 4 (Easy), or 0 where the card was rescheduled without being answered. */
  ease: number;
  /** The card had been learned, so the answer says whether it was remembered. */
  learned: boolean;
}

/** A card's reviews, oldest first. They are packed because half a million rows take a second to read. */
export type ReviewLog = Uint8Array;

/** A row of Anki's own log, which the add-on passes on as it is. A negative interval is in seconds. */
export interface LoggedReview {
  id: number;
  ease: number;
  ivl: number;
  lastIvl: number;
  factor?: number;
  time: number;
  type: number;
}

const REVIEW_TYPE = { review: 1, filtered: 3 };
const DAY_SECONDS = 86_400;
const OFFSET = { time: 0, milliseconds: 8, interval: 12, ease: 14, learned: 15 };
const REVIEW_BYTES = 16;

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

export function packReviews(reviews: readonly Review[]): ReviewLog {
  const log = new Uint8Array(reviews.length * REVIEW_BYTES);
  const view = new DataView(log.buffer);
  for (const [index, review] of reviews.toSorted((a, b) => a.time - b.time).entries()) {
    const start = index * REVIEW_BYTES;
    view.setFloat64(start + OFFSET.time, review.time);
    view.setUint32(start + OFFSET.milliseconds, clamp(review.milliseconds, 0xffff_ffff));
    view.setUint16(start + OFFSET.interval, clamp(review.interval, 0xffff));
    view.setUint8(start + OFFSET.ease, review.ease);
    view.setUint8(start + OFFSET.learned, Number(review.learned));
  }
  return log;
}

/** Anki's true retention also counts a learning step, if the card had waited that long. */
export const waitedADay = (lastInterval: number): boolean => lastInterval >= 1 || lastInterval <= -DAY_SECONDS;

export function packLog(rows: readonly LoggedReview[]): ReviewLog {
  let interval = 0;
  const toReview = ({ id, ease, ivl, lastIvl, factor, time, type }: LoggedReview): Review => {
    // A filtered deck that only previews cards logs no factor, and leaves the card's interval as it was.
    const preview = type === REVIEW_TYPE.filtered && factor === 0;
    if (!preview) interval = ivl;
    const learned = !preview && (type === REVIEW_TYPE.review || waitedADay(lastIvl));
    return { time: id, interval, milliseconds: time, ease, learned };
  };
  return packReviews(rows.toSorted((a, b) => a.id - b.id).map(toReview));
}

export function unpackReviews(log: ReviewLog): Review[] {
  const view = new DataView(log.buffer, log.byteOffset, log.byteLength);
  const reviews: Review[] = [];
  for (let start = 0; start + REVIEW_BYTES <= log.length; start += REVIEW_BYTES) {
    reviews.push({
      time: view.getFloat64(start + OFFSET.time),
      interval: view.getUint16(start + OFFSET.interval),
      milliseconds: view.getUint32(start + OFFSET.milliseconds),
      ease: view.getUint8(start + OFFSET.ease),
      learned: view.getUint8(start + OFFSET.learned) === 1,
    });
  }
  return reviews;
}
