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
  return {
    total,
    async *batches() {
      for (let at = 0; at < places.length; at += BATCH_LINES) yield await read(places.slice(at, at + BATCH_LINES));
    },
  };
}

export async function readAll<Line>({ total, batches }: Found<Line>): Promise<{ total: number; hits: Line[] }> {
  const hits: Line[] = [];
  for await (const batch of batches()) hits.push(...batch);
  return { total, hits };
}
