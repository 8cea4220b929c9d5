/** How many of the lines in gsm.db have had their words counted. */
export interface WordProgress {
  countedLines: number;
  lines: number;
}

export const isComplete = ({ countedLines, lines }: WordProgress): boolean => countedLines === lines;
