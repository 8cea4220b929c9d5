export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const objectOr = (value: unknown): JsonObject => (isObject(value) ? value : {});

export const arrayOr = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** GSM writes "no value" as NULL or as an empty string. */
export function textOrNull(value: unknown): string | null {
  return (typeof value === 'string' && value !== '') || typeof value === 'number' ? String(value) : null;
}

/** GSM keeps numbers in TEXT columns. */
export function numberOrNull(value: unknown): number | null {
  const number = Number(textOrNull(value)?.trim() || NaN);
  return Number.isFinite(number) ? number : null;
}

/** Undefined for anything that is not JSON text. */
export function parseJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : undefined;
  } catch {
    return undefined;
  }
}
