import { invertGram, plus } from "@ai-em/numeric";
import { chiSquareLimit } from "../core/quantiles.js";
import { EXACT, OBJECTION_SCORE } from "../core/thresholds.js";
import type { BetweenGroups } from "../objectives/between-groups.js";
import type { Polished } from "../objectives/polish.js";
import type { Problem } from "../objectives/problem.js";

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
/** An independent sample misses a block's mean by about this many gaps over √size. */
const CHANCE_MISS = 0.8;
/** Noise above this share of the spread leaves only broad shapes, which prove nothing. */
const BLINDING_NOISE = 0.25;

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
   * "they only have a similar distribution". Coefficients can be bent to match a shape; only the
   * true ones also match the chance clumps and gaps of this very sample.
   */
  readonly logBayesFactor: number;
  /** How much larger the residuals of wide blocks are than noise would leave; 1 if not clearly so. */
  readonly excess: number;
}

export function weighEvidence(
  problem: Problem,
  between: BetweenGroups,
  polished: Polished,
  leastNoise = 0,
): Evidence {
  const { noise, gram } = polished;
  if (Math.max(noise, leastNoise) <= EXACT * problem.spread || isClustered(problem, polished)) {
    return { logBayesFactor: Number.POSITIVE_INFINITY, excess: 1 };
  }
  let match = Number.NEGATIVE_INFINITY;
  let excess = 1;
  for (const width of WIDTHS) {
    const { count, cost, gaps, logGaps } = poolResiduals(problem, polished, width * noise);
    const freedom = count - problem.unknowns;
    if (freedom < 1) continue;
    const left = Math.max(Math.sqrt((cost + noise ** 2) / (freedom + 1)), 0.8 * leastNoise);
    match = Math.max(match, logGaps + gaps * Math.log(CHANCE_MISS / left));
    const ratio = cost / freedom / noise ** 2;
    if (ratio > 1.3 * chiSquareLimit(freedom, OBJECTION_SCORE)) excess = Math.max(excess, ratio);
  }
  // The price of having searched: how far the blocks narrowed what the group means left open.
  const n = problem.columns.length;
  const prior = gram.map((_, at) => (at % (n + 1) === 0 ? (noise / problem.spread) ** 2 : 0));
  const volume = (information: Float64Array): number =>
    invertGram(plus(prior, 1, information)).logDeterminant / 2;
  const logBayesFactor = match - Math.max(0, volume(gram) - volume(between.means.gram));
  return {
    logBayesFactor:
      noise > BLINDING_NOISE * problem.spread ? Math.min(0, logBayesFactor) : logBayesFactor,
    excess,
  };
}

/**
 * Whether the responses fall into a few tight, well separated clusters, as a design of indicators
 * gives, and the predictions reproduce the size of every cluster.
 */
function isClustered(problem: Problem, { point, noise }: Polished): boolean {
  const { sorted } = problem;
  if (noise > 0.05 * problem.spread || problem.layout.groupOf) return false;
  let clusters = 1;
  for (let i = 1, first = 0; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > 6 * noise) {
      clusters++;
      first = i;
    } else if (sorted[i] - sorted[first] > 12 * noise) return false;
  }
  if (clusters < 2 || sorted.length < 8 * clusters) return false;
  const { predictions, order } = problem.rank(point);
  return sorted.every((value, i) => Math.abs(value - predictions[order[i]]) < 6 * noise);
}
