/** The lines of one chunk of gsm.db, in its order, with their words as numbers. */
export interface CountedLines {
  chunk: number;
  /** Epoch seconds; NaN where unusable. */
  times: Float64Array;
  /** For each line, an index into `games`. */
  gameNumbers: Uint32Array;
  games: string[];
  /** The uses of line `n` are those from `offsets[n]` up to `offsets[n + 1]`. */
  offsets: Uint32Array;
  /** For each use, an index into the lexicon. */
  terms: Uint32Array;
}

/** Epoch seconds, from one instant up to but not including another. */
export interface WordPeriod {
  from: number;
  until: number;
}

export const ALL_TIME: WordPeriod = { from: 0, until: Infinity };

export const isDuring = ({ from, until }: WordPeriod, time: number): boolean => time >= from && time < until;

/** A `Scope` with its days turned into times, to test many lines quickly. A null game is every game. */
export interface ScopeInSeconds {
  period: WordPeriod;
  game: string | null;
}

/** Says where a line is, so that its text can be fetched. */
export interface LinePointer {
  chunk: number;
  line: number;
  time: number;
  /** The first and the last of the chunk's uses that make up the word. */
  uses: [number, number];
}

export const gameOfLine = ({ games, gameNumbers }: CountedLines, line: number): string => games[gameNumbers[line]!]!;

export const isInScope = (lines: CountedLines, line: number, { period, game }: ScopeInSeconds): boolean =>
  isDuring(period, lines.times[line]!) && (game === null || gameOfLine(lines, line) === game);

export const termsOfLine = ({ terms, offsets }: Pick<CountedLines, 'terms' | 'offsets'>, line: number): Uint32Array =>
  terms.subarray(offsets[line], offsets[line + 1]);

/** How many of the lines in gsm.db have had their words counted. */
export interface WordProgress {
  countedLines: number;
  lines: number;
}

export const isComplete = ({ countedLines, lines }: WordProgress): boolean => countedLines === lines;
