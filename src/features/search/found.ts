const BATCH_LINES = 2000;

/** The lines that a search lists. Their text is read a batch at a time, so that a long list takes little memory. */
export interface Found<Line> {
  total: number;
  /** Newest first. It can be gone through again. */
  batches(): AsyncGenerator<Line[]>;
}

export function foundAt<Place, Line>(
  total: number,
  places: readonly Place[],
  read: (places: Place[]) => Promise<Line[]>,
): Found<Line> {
  let first: Promise<Line[]> | undefined;
  const batchAt = (at: number): Promise<Line[]> => read(places.slice(at, at + BATCH_LINES));
  return {
    total,
    async *batches() {
      // Most lists are one batch, which is then read only once.
      if (places.length > 0) yield await (first ??= batchAt(0));
      for (let at = BATCH_LINES; at < places.length; at += BATCH_LINES) yield await batchAt(at);
    },
  };
}

export async function readAll<Line>({ total, batches }: Found<Line>): Promise<{ total: number; hits: Line[] }> {
  const hits: Line[] = [];
  for await (const batch of batches()) hits.push(...batch);
  return { total, hits };
}
