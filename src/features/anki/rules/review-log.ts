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
