import { combine, dot, norm, plus, solveGram, weightedGram } from "@ai-em/numeric";
import { clamp } from "../../core/arrays.js";
import { ROUNDING } from "../../core/thresholds.js";
import { normalDensityAt } from "./background.js";

/** Rows and responses side by side, of which some are rightly paired. */
export interface Linked {
  /** Whitened, with a last column of ones if there is an intercept. */
  readonly columns: readonly Float64Array[];
  readonly values: Float64Array;
  readonly background: (predictions: Float64Array, noise: number) => Float64Array;
}

export interface MixtureParameters {
  readonly point: Float64Array;
  readonly noise: number;
  /** The share of the rows that could be mismatched, and are. */
  readonly mismatch: number;
}

export interface Mixture extends MixtureParameters {
  /** For each row, the probability that it is rightly paired. */
  readonly paired: Float64Array;
  readonly residuals: Float64Array;
  readonly logLikelihood: number;
  /** The part of it that comes from assuming every row mismatched. */
  readonly baseline: number;
}

/** The E step: which rows are rightly paired, given the parameters. */
function weighRows(
  { columns, values, background }: Linked,
  parameters: MixtureParameters,
): Mixture & { rate: number } {
  const { point, noise, mismatch } = parameters;
  const predictions = combine(columns, point);
  const stray = background(predictions, noise);
  const paired = new Float64Array(values.length);
  const residuals = plus(values, -1, predictions);
  let logLikelihood = 0;
  let baseline = 0;
  let open = 0;
  let mismatched = 0;
  for (let i = 0; i < values.length; i++) {
    const own = normalDensityAt(residuals[i], noise) + Number.MIN_VALUE;
    const total = stray[i] > 0 ? (1 - mismatch) * own + mismatch * stray[i] : own;
    paired[i] = 1 - (mismatch * stray[i]) / total;
    logLikelihood += Math.log(total);
    baseline += stray[i] > 0 ? Math.log(stray[i]) : -0.5 * values[i] ** 2 - 0.92;
    open += stray[i] > 0 ? 1 : 0;
    mismatched += 1 - paired[i];
  }
  return {
    point,
    noise,
    mismatch,
    paired,
    residuals,
    logLikelihood,
    baseline,
    rate: mismatched / (open || 1),
  };
}

/** The Gram matrix changes slowly and costs n times more than the rest of a step. */
const STEPS_PER_GRAM = 10;

/**
 * Expectation–maximisation for the two-part mixture. What is in `hold` keeps its starting value.
 */
export function fitMixture(
  linked: Linked,
  start: MixtureParameters,
  mostSteps: number,
  hold: { noise?: boolean; point?: boolean } = {},
): Mixture {
  const { columns, values } = linked;
  let state = weighRows(linked, start);
  let gram: Float64Array = new Float64Array();
  let gramWeight = 0;
  for (let count = 0; count < mostSteps; count++) {
    const { paired, residuals } = state;
    const pulls = residuals.map((residual, i) => residual * paired[i]);
    const weight = paired.reduce((total, probability) => total + probability, 0);
    if (!hold.point && weight <= columns.length + 0.5) break;
    let step: Float64Array = new Float64Array(columns.length);
    let squares = dot(pulls, residuals);
    if (!hold.point) {
      if (values.length < 50 * columns.length || count % STEPS_PER_GRAM === 0) {
        [gram, gramWeight] = [weightedGram(columns, paired), weight];
      }
      const gradient = Float64Array.from(columns, (column) => dot(pulls, column));
      step = solveGram(gram, gradient).map((value) => value * Math.min(1, gramWeight / weight));
      squares = Math.max(squares - dot(step, gradient), 0.01 * squares);
    }
    const noise = hold.noise
      ? state.noise
      : Math.max(ROUNDING, Math.sqrt(squares / (weight - columns.length)));
    const mismatch = clamp(state.rate, 1e-3 / values.length, 1 - 1e-3 / values.length);
    const moved =
      norm(step) / noise + Math.abs(noise / state.noise - 1) + Math.abs(mismatch - state.mismatch);
    state = weighRows(linked, { point: plus(state.point, 1, step), noise, mismatch });
    if (moved < 0.02 / Math.sqrt(values.length)) break;
  }
  return state;
}
