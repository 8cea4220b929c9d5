/** How many samples a preview holds, and its record keeps. */
export const SAMPLES_KEPT = 1000;

/** How many edits pruning keeps unless told. */
export const EDITS_KEPT = 5;

/** The table whose rows each noun counts. */
export const COUNTED_TABLE = { line: 'game_lines', row: 'third_party_stats', game: 'games', goal: 'goals' };

export interface Sample {
  id: string;
  time: number | null;
  game: string;
  text: string;
  /** Why the row was picked, or what it becomes. */
  note: string;
  /** For a group of lines: what `text` becomes. */
  after?: string;
  /** How many lines it stands for, if not one. */
  lines?: number;
}

export interface Change<Value> {
  before: Value;
  after: Value;
}

/** The reader's figures before and after an edit. */
export interface Effect {
  characters: Change<number>;
  charactersPerHour: Change<number | null>;
  affectedDays: number;
  affectedDaysPerHour: Change<number | null>;
}

/** What the user sees before confirming. It is stored with the edit, to describe it again for undo. */
export interface Preview {
  description: string;
  matched: number;
  /** What `matched` counts. */
  noun: keyof typeof COUNTED_TABLE;
  /** How many of the lines have a card. */
  mined: number;
  /** The first of the changes, as the preview lists them. */
  samples: Sample[];
  effect: Effect;
  /** Warnings of large losses, to be shown before all else. */
  warnings?: string[];
  notes: string[];
}
