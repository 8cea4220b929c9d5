const MARKER = `raw-${Math.random().toString(36).slice(2)}`;
const pending: Uint8Array[] = [];

/** JSON that is already bytes. A year's kanji counts would take longer to make into objects than all else together. */
export class RawJson {
  constructor(private readonly bytes: Uint8Array) {}

  toJSON(): string {
    pending.push(this.bytes);
    return MARKER;
  }
}

/** JSON escapes the first set of control characters but not the second, which terminals also obey. */
const escapeControls = (json: string): string =>
  json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);

export function toJson(value: unknown): Buffer {
  const pieces = escapeControls(`${JSON.stringify(value, null, 2)}\n`).split(`"${MARKER}"`);
  const raw = pending.splice(0);
  return Buffer.concat(pieces.flatMap((piece, index) => [Buffer.from(piece), ...raw.slice(index, index + 1)]));
}
