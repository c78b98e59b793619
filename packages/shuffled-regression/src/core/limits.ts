import { LimitError } from "@ai-em/numeric";

/** The most directions that may be left open by groups and known pairs. */
export const MOST_FREE_DIRECTIONS = 12;

/** Refuses a search over more directions than can be covered. */
export function checkOpenDirections(open: number, columns: number): void {
  if (open <= MOST_FREE_DIRECTIONS) return;
  const left = open === columns ? "" : `, of which groups and known pairs leave ${open} open`;
  throw new LimitError(
    `A full shuffle can be solved for at most ${MOST_FREE_DIRECTIONS} columns, and X has ${columns}${left}. ` +
      'Use fewer columns, give more groups or known pairs, or use `shuffle: "partial"` if many rows are still rightly paired.',
    { limit: MOST_FREE_DIRECTIONS },
  );
}

/** Whitening takes time in the square of the columns; at this many it is minutes for a large table. */
export const MOST_COLUMNS = 500;

/** Keeps indices within 32 bits, and results within what an array can hold. */
export const MOST_ROWS = 50_000_000;

/** The most alternatives that are listed. */
export const MOST_ALTERNATIVES = 500;

/** With this many spare groups the means alone give a start that is inside the right basin. */
export const AMPLE_GROUPS = 8;
