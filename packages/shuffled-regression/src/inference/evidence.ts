import { invertGram, plus } from "@ai-em/numeric";
import { chiSquareLimit } from "../core/quantiles.js";
import {
  APPROXIMATION,
  BLINDING_NOISE,
  CHANCE_MISS,
  EXACT,
  OBJECTION_SCORE,
} from "../core/thresholds.js";
import type { BetweenGroups } from "../objectives/between-groups.js";
import type { Polished } from "../objectives/polish.js";
import type { Problem } from "../objectives/problem.js";
import { clusterMatch } from "./clusters.js";
import { dispersion } from "./spacing.js";

/** The residuals, pooled into blocks of one width. */
interface Scale {
  readonly count: number;
  readonly cost: number;
  /** The number of gaps between neighbouring blocks of a group, and the sum of their logarithms. */
  readonly gaps: number;
  readonly logGaps: number;
}

/** Block widths that are tried, in standard deviations of the noise. */
const WIDTHS = [2, 3, 5, 8, 16, 32];

function poolResiduals(problem: Problem, { blocks, residuals }: Polished, width: number): Scale {
  const { cuts, weights, targets } = blocks;
  const { bounds } = problem.layout;
  const scale = { count: 0, cost: 0, gaps: 0, logGaps: 0 };
  let previous = Number.NaN;
  for (let k = 0, g = 0; k < weights.length; ) {
    const first = k;
    let residual = 0;
    let total = 0;
    do {
      residual += residuals[k] / weights[k];
      total += targets[k] / weights[k];
      k++;
    } while (
      cuts[k] < bounds[g + 1] &&
      targets[k] * weights[k] - targets[first] * weights[first] < 0.8 * width
    );
    const size = cuts[k] - cuts[first];
    scale.count++;
    scale.cost += residual ** 2 / size;
    if (total / size > previous) {
      scale.gaps++;
      scale.logGaps += Math.log(total / size - previous);
    }
    previous = total / size;
    if (cuts[k] === bounds[g + 1]) {
      g++;
      previous = Number.NaN;
    }
  }
  return scale;
}

/** What the residuals say about a polished solution. */
export interface Evidence {
  /**
   * The log of the Bayes factor for "the responses are noisy copies of these predictions" against
   * "they only have a similar distribution and spacing". Coefficients can be bent to match a shape; only the
   * true ones also match the chance clumps and gaps of this very sample.
   */
  readonly logBayesFactor: number;
  /** How much larger the residuals of wide blocks are than noise would leave; 1 if not clearly so. */
  readonly excess: number;
}

/** `evenness` is the {@link dispersion} of a longer list, if these responses were chosen from one. */
export function weighEvidence(
  problem: Problem,
  between: BetweenGroups,
  polished: Polished,
  { leastNoise = 0, evenness = 1 }: { leastNoise?: number; evenness?: number } = {},
): Evidence {
  const { noise, gram } = polished;
  const chance =
    CHANCE_MISS * Math.min(evenness, dispersion(problem.sorted, problem.layout.bounds));
  let match = clusterMatch(problem, polished.point, Math.max(noise, leastNoise, EXACT));
  let excess = 1;
  for (const width of WIDTHS) {
    const { count, cost, gaps, logGaps } = poolResiduals(problem, polished, width * noise);
    const freedom = count - problem.unknowns;
    if (freedom < 1) continue;
    const left = Math.max(Math.sqrt((cost + noise ** 2) / (freedom + 1)), 0.8 * leastNoise);
    match = Math.max(match, logGaps + gaps * Math.log(chance / left));
    const ratio = cost / freedom / noise ** 2;
    if (noise > EXACT && ratio > APPROXIMATION * chiSquareLimit(freedom, OBJECTION_SCORE))
      excess = Math.max(excess, ratio);
  }
  // The price of having searched: how far the blocks narrowed what the group means left open.
  const n = problem.columns.length;
  const prior = gram.map((_, at) => (at % (n + 1) === 0 ? (noise / problem.spread) ** 2 : 0));
  const volume = (information: Float64Array): number =>
    invertGram(plus(prior, 1, information)).logDeterminant / 2;
  const logBayesFactor = match - Math.max(0, volume(gram) - volume(between.means.gram));
  return {
    logBayesFactor: unlessBlinded(logBayesFactor, noise, problem.spread),
    excess,
  };
}

/** Where noise leaves only broad shapes, a match proves nothing, whatever its Bayes factor. */
export const unlessBlinded = (logBayesFactor: number, noise: number, spread: number): number =>
  noise > BLINDING_NOISE * spread ? Math.min(0, logBayesFactor) : logBayesFactor;
