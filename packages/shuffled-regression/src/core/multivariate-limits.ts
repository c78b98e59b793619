import { LimitError } from "@ai-em/numeric";

const MOST_COLUMNS = 100;
const MOST_RESPONSES = 200;
const MOST_ROWS = 1_000_000;
/** Several copies of both tables are held, which at this size come to about a gigabyte. */
const MOST_VALUES = 10_000_000;

/** The columns for which the power sums give starts: with at least as many responses, and with fewer. */
const [MOST_SQUARE, MOST_OBLONG] = [30, 12];

/** Whether frames of n rows and c columns can be searched for. */
export const canFindFrames = (n: number, c: number): boolean =>
  n <= (c >= n ? MOST_SQUARE : MOST_OBLONG);

interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** Refuses tables that are too large for a fit of several responses. */
export function checkMultivariateSize(X: Shape, Y: Shape): void {
  for (const [what, count, unit, limit] of [
    ["X has", X.columns, "columns", MOST_COLUMNS],
    ["Y has", Y.columns, "columns", MOST_RESPONSES],
    ["X has", X.rows, "rows", MOST_ROWS],
    ["Y has", Y.rows, "rows", MOST_ROWS],
    ["X and Y have", X.rows * X.columns + Y.rows * Y.columns, "values", MOST_VALUES],
  ] as const) {
    if (count <= limit) continue;
    const message = `${what} ${count} ${unit}; with several responses, at most ${limit} can be fitted.`;
    throw new LimitError(message, { limit });
  }
}

/** Refuses a full shuffle for which neither the power sums nor the groups give a start. */
export function checkFrameSize(columns: number, responses: number, groups: number): void {
  if (canFindFrames(columns, responses) || groups > columns) return;
  const limit = responses >= columns ? MOST_SQUARE : MOST_OBLONG;
  throw new LimitError(
    `A full shuffle can be solved for at most ${MOST_OBLONG} columns, or ${MOST_SQUARE} with at least as many responses, and X has ${columns} for ${responses} responses. ` +
      `Use fewer columns, give more than ${columns} groups or known pairs, or use \`shuffle: "partial"\` if many rows are still rightly paired.`,
    { limit },
  );
}
