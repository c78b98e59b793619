import { dot } from "@ai-em/numeric";
import type { Data } from "../fit/data.js";
import { centreWithinGroups, groupSize } from "../groups/layout.js";
import { chiSquareLimit } from "../math/student.js";
import { combine, norm } from "../math/vectors.js";

/** Zᵀ·vector/m: least squares, since the columns are whitened. */
export const regress = (columns: readonly Float64Array[], vector: Float64Array): Float64Array =>
  Float64Array.from(columns, (column) => dot(column, vector) / vector.length);

/**
 * Random mismatches shrink plain least squares by a known factor and leave its direction alone,
 * whether or not the model is right. Returns how far it is from what the mixture implies, as an
 * error in the coefficients, and how far chance alone would put it.
 */
export function attenuationGap(
  data: Data,
  point: Float64Array,
  mismatch: number,
): { gap: number; chance: number } {
  const { columns, values, rows: layout } = data;
  const predictions = combine(columns, point);
  const within = centreWithinGroups(predictions.slice(), layout);
  const residuals = values.map((value, i) => {
    const size = groupSize(layout, layout.groupOf?.[i] ?? 0);
    return value - predictions[i] + (size > 1 ? (mismatch * within[i] * size) / (size - 1) : 0);
  });
  const kept = Math.max(
    1e-3,
    1 - (mismatch * dot(within, within)) / (dot(predictions, predictions) || 1),
  );
  let variance = 0;
  for (const column of columns)
    for (let i = 0; i < column.length; i++) variance += (column[i] * residuals[i]) ** 2;
  return {
    gap: norm(regress(columns, residuals)) / kept,
    chance: Math.sqrt(variance) / values.length / kept,
  };
}

/**
 * Whether the responses, as they stand, follow their rows more closely than a full shuffle within
 * the groups would leave. The threshold is passed by chance about once in 100,000 times.
 */
export function looksPaired(data: Data): boolean {
  const { columns, values, rows: layout } = data;
  const freedom = values.length - (layout.bounds.length - 1);
  if (freedom <= columns.length) return false;
  const within = centreWithinGroups(values.slice(), layout);
  const slopes = regress(columns, within);
  const predictions = centreWithinGroups(combine(columns, slopes), layout);
  const explained =
    dot(predictions, within) ** 2 / (dot(predictions, predictions) * dot(within, within));
  return freedom * explained > columns.length * chiSquareLimit(columns.length, 4.3);
}
