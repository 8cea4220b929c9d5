/** What the command line and environment say about the network. */
export interface Network {
  offline: boolean;
  jitenUrl?: string;
  ankiUrl?: string;
}

/** The body as text, or null if it exceeds the limit. */
export async function readBody(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<string | null> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of chunks) {
    if ((size += part.length) > limit) return null;
    parts.push(part);
  }
  return Buffer.concat(parts).toString();
}

/** An address for a message, without any password or path. */
export const hostOf = (address: string): string => new URL(address).host;
