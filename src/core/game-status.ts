/** The values of GSM's `games.status`. */
export const GAME_STATUSES = ['in_progress', 'completed', 'planned', 'on_hold', 'dropped'] as const;
export type GameStatus = (typeof GAME_STATUSES)[number];

/** Each status in a reader's words. */
export const STATUS_LABELS: Record<GameStatus, string> = {
  in_progress: 'reading',
  completed: 'finished',
  planned: 'planned',
  on_hold: 'on hold',
  dropped: 'dropped',
};

/** A valid status overrides the older column `completed`. */
export function statusOf(stored: unknown, completed: boolean): GameStatus {
  return GAME_STATUSES.find((status) => status === stored) ?? (completed ? 'completed' : 'in_progress');
}

/** A status by GSM's name or by its label, in any case or width; null for anything else. */
export function parseStatus(typed: string): GameStatus | null {
  const fold = (text: string): string =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  return GAME_STATUSES.find((status) => [status, STATUS_LABELS[status]].map(fold).includes(fold(typed))) ?? null;
}
