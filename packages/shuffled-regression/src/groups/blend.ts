import { dot } from "@ai-em/numeric";
import type { Problem } from "../blocks/problem.js";
import type { Assessment } from "../full/standing.js";
import { apply, invertGram, project, trace } from "../math/least-squares.js";
import { chiSquareLimit } from "../math/student.js";
import { plus, scaled } from "../math/vectors.js";
import { DECISIVE } from "../verdict/evidence.js";
import type { Anchor } from "./anchor.js";
import { countGroups } from "./layout.js";

/** Least squares on the group means: unbiased whatever the shuffle and the shape of the noise. */
export interface MeansFit {
  readonly point: Float64Array;
  readonly noise: number;
  readonly freedom: number;
  readonly covariance: Float64Array;
}

/** Absent unless the means fix every direction, with some to spare. */
export function fitMeans(problem: Problem, anchor: Anchor): MeansFit | undefined {
  const freedom = countGroups(problem.layout) - problem.unknowns;
  if (freedom < 1 || anchor.free.length > 0) return undefined;
  const { step, cost } = project(anchor.means);
  const variance = cost / freedom;
  return {
    point: step,
    noise: Math.sqrt(variance),
    freedom,
    covariance: scaled(invertGram(anchor.means.gram).inverse, variance),
  };
}

/**
 * The detail within groups sharpens the fit if the model holds, and biases it if not. So the two
 * fits are compared, as in Hausman's test: the further apart they lie beyond chance, the further
 * the answer goes back to the means.
 */
export function blend(
  means: MeansFit,
  detail: Assessment,
  anchor: Anchor,
): { point: Float64Array; covariance: Float64Array; weight: number } {
  const n = means.point.length;
  const { polished, evidence } = detail;
  const gap = plus(polished.point, -1, means.point);
  const variance = Math.max(means.noise, polished.noise) ** 2;
  const gained = Math.max(
    0,
    1 - trace(invertGram(polished.gram).inverse) / trace(invertGram(anchor.means.gram).inverse),
  );
  const statistic =
    dot(gap, apply(anchor.means.gram, gap)) / (n * variance * gained + Number.MIN_VALUE);
  const allowed = evidence.strength > DECISIVE ? chiSquareLimit(n, 3) : ALLOWED_IN_NOISE;
  const weight = Math.min(1, allowed / statistic);
  const share = weight * (2 - weight);
  return {
    point: plus(means.point, weight, gap),
    covariance: plus(scaled(means.covariance, 1 - share), share, detail.covariance),
    weight,
  };
}

/** Where no fine detail confirms the model, only the gap that chance gives on average is allowed. */
const ALLOWED_IN_NOISE = 1;
