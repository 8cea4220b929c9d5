import stringWidth from './ink-width';

/** Stands in for Ink's own, which keeps every row that it has ever measured and so grows for as long as we run. */
export default function measureText(row: string): { width: number; height: number } {
  return { width: stringWidth(row), height: row === '' ? 0 : 1 };
}
