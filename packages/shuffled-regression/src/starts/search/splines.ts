import { dot, orthonormalise } from "@ai-em/numeric";
import { FIRST_DEGREE, featureWeight } from "./features.js";

/** Continuous functions of a prediction that are linear on each of the same bins. */
export interface Splines {
  readonly bins: number;
  /** Half of the bins lie within this distance of 0; the rest widen to cover the whole line. */
  readonly width: number;
  /** Function after function, the line on each bin. */
  readonly intercepts: Float64Array;
  readonly slopes: Float64Array;
}

/** With half as many bins a quarter fewer starts reach the truth, and twice as many gain nothing. */
const AXIS = { bins: 64, width: 3.5 };

/** Waves are even in atan(u/warp), and their weights fall with the power `decay` of their degree. */
interface Waves {
  readonly warp: number;
  readonly decay?: number;
}

/** With waves that spare the tails, a descent finds the truth several times less often. */
const SMOOTH_WAVES: Waves = { warp: 4 };
/** The share of a normal law in the weights, which keeps the splines apart where responses are few. */
const NORMAL_SHARE = 0.1;

export const binOf = (u: number, { bins, width }: typeof AXIS): number =>
  Math.round(((bins - 1) / 2) * (1 + u / (width + Math.abs(u))));

/** The edges of the bins; the outermost stand for infinity. */
function placeKnots({ bins, width }: typeof AXIS): Float64Array {
  return Float64Array.from({ length: bins + 1 }, (_, b) => {
    const place = Math.max(-0.999, Math.min(0.999, (2 * b - bins) / (bins - 1)));
    return (width * place) / (1 - Math.abs(place));
  });
}

/** Shares each value between the knots on its two sides (linear binning; Jones and Lotwick 1983). */
function binLinearly(values: Float64Array, knots: Float64Array): Float64Array {
  const counts = new Float64Array(knots.length);
  for (let i = 0; i < values.length; i++) {
    const b = binOf(values[i], AXIS);
    const share = (values[i] - knots[b]) / (knots[b + 1] - knots[b]);
    counts[b] += 1 - share;
    counts[b + 1] += share;
  }
  return counts;
}

/**
 * `count` ever faster waves, made orthonormal to each other and to 1, u and u² under the law of the
 * standardised `responses`. They are like its orthogonal polynomials, but bounded, so that a few far
 * rows do not drown the rest. `targets` are their sums over the responses.
 */
export function createSplines(
  responses: Float64Array,
  count: number,
  { warp, decay }: Waves = SMOOTH_WAVES,
): Splines & { targets: Float64Array } {
  const { bins } = AXIS;
  const knots = placeKnots(AXIS);
  const counts = binLinearly(responses, knots);
  const roots = knots.map((u, b) => {
    const step = (knots[Math.min(bins, b + 1)] - knots[Math.max(0, b - 1)]) / 2;
    const normal = (step * Math.exp(-(u * u) / 2)) / Math.sqrt(2 * Math.PI);
    const observed = Math.max(0, counts[b]) / responses.length;
    return Math.sqrt(NORMAL_SHARE * normal + (1 - NORMAL_SHARE) * observed + 1e-24);
  });
  const functions = Array.from({ length: FIRST_DEGREE + count }, (_, k) =>
    knots.map(
      (u, b) =>
        roots[b] * (k < FIRST_DEGREE ? u ** k : Math.cos(k * (Math.PI / 2 + Math.atan(u / warp)))),
    ),
  );
  orthonormalise(functions);
  const [intercepts, slopes] = [new Float64Array(count * bins), new Float64Array(count * bins)];
  const targets = Float64Array.from(functions.slice(FIRST_DEGREE), (weighted, k) => {
    const weight = featureWeight(FIRST_DEGREE + k, decay);
    const values = weighted.map((value, b) => (weight * value) / roots[b]);
    for (let b = 0, at = k * bins; b < bins; b++, at++) {
      slopes[at] = (values[b + 1] - values[b]) / (knots[b + 1] - knots[b]);
      const inner = b < bins / 2 ? b + 1 : b;
      intercepts[at] = values[inner] - slopes[at] * knots[inner];
    }
    return dot(values, counts);
  });
  return { ...AXIS, intercepts, slopes, targets };
}
