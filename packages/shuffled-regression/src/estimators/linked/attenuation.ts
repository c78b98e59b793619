import { combine, dot, norm, plus } from "@ai-em/numeric";
import { deviation, gather, regress } from "../../core/arrays.js";
import type { Data } from "../../core/data.js";
import { centreWithinGroups, groupSize, singleGroup } from "../../core/layout.js";
import { chiSquareLimit } from "../../core/quantiles.js";
import { pairUp } from "../../matching/pairs.js";
import type { Mixture } from "./mixture.js";

/**
 * Random mismatches shrink plain least squares by a known factor and leave its direction alone,
 * whether or not the model is right. Returns how far it is from what the mixture implies, as an
 * error in the coefficients, and how far chance alone would put it.
 */
function attenuationGap(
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

/** Noise up to this share of the signal is too tight for a fit to a convenient subset of the rows. */
const TIGHT_NOISE = 0.3;

/**
 * Where the linear model is poor, the mixture fits the rows that suit it and calls the rest
 * mismatched. Returns the signs of that, and the error that the checks are too blunt to rule out.
 */
export function checkMixture(
  data: Data,
  mixture: Mixture,
  signal: number,
): { misfit?: number; unchecked: number } {
  const point = mixture.point.slice(0, data.columns.length);
  const { gap, chance } = attenuationGap(data, point, mixture.mismatch);
  const predictions = combine(data.columns, point);
  // If the responses were only moved about, some pairing leaves no more than the noise.
  const { rows, responses } = pairUp(predictions, data.values, data);
  const least = deviation(plus(gather(data.values, responses), -1, gather(predictions, rows)));
  const tight = mixture.noise <= TIGHT_NOISE * signal && least <= 1.3 * mixture.noise + 1e-9;
  const unchecked = tight ? 0 : gap / signal / 2;
  if (
    gap > chance * Math.sqrt(chiSquareLimit(point.length, 3)) &&
    gap ** 2 > chance ** 2 + (0.05 * signal) ** 2
  ) {
    return {
      unchecked,
      misfit: gap / signal,
    };
  }
  // Mismatching only moves responses about, so all of them together keep the spread of the model.
  const spread = Math.hypot(deviation(predictions), mixture.noise);
  const difference = Math.abs(deviation(data.values) / spread - 1);
  if (difference > 0.05 + 2 / Math.sqrt(data.values.length)) {
    return {
      unchecked,
      misfit: difference,
    };
  }
  return { unchecked };
}

/** So many rows show it when as few as 5% are still paired. */
const TELLING_ROWS = 20_000;

/**
 * Whether the responses, as they stand, follow their rows more closely than a full shuffle within
 * the groups would leave. The threshold is passed by chance about once in 100,000 times.
 */
export function looksPaired(data: Data): boolean {
  const count = data.rows.groupOf ? data.values.length : Math.min(data.values.length, TELLING_ROWS);
  const layout = data.rows.groupOf ? data.rows : singleGroup(count);
  const columns = data.columns.map((column) => column.subarray(0, count));
  const values = data.values.subarray(0, count);
  const freedom = values.length - (layout.bounds.length - 1);
  if (freedom <= columns.length) return false;
  const within = centreWithinGroups(values.slice(), layout);
  const slopes = regress(columns, within);
  const predictions = centreWithinGroups(combine(columns, slopes), layout);
  const explained =
    dot(predictions, within) ** 2 / (dot(predictions, predictions) * dot(within, within));
  return freedom * explained > columns.length * chiSquareLimit(columns.length, 4.3);
}

/** Shifts of the responses against the rows that stand in for a full shuffle. */
const SHIFTS = 8;

/**
 * Whether more responses lie near their own prediction than near another row's. When the responses
 * take few values, many do by luck, under any solution.
 */
export function beatsChance(values: Float64Array, { residuals, noise }: Mixture): boolean {
  const m = values.length;
  const near = (shift: number): number => {
    let count = 0;
    for (let i = 0; i < m; i++) {
      if (Math.abs(values[(i + shift) % m] - values[i] + residuals[i]) < 2 * noise) count++;
    }
    return count / m;
  };
  let luck = 0;
  for (let k = 1; k <= SHIFTS; k++)
    luck += near(1 + Math.floor((m - 1) * ((k * Math.SQRT2) % 1))) / SHIFTS;
  return near(0) > luck + 4 * Math.sqrt((luck * (1 - luck)) / m);
}
