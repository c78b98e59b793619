import { invertGram, scaled, trace } from "@ai-em/numeric";
import { clamp } from "../../core/arrays.js";
import { chiSquareLimit } from "../../core/quantiles.js";
import type { DensityLevels, DensityObjective } from "../../objectives/histograms.js";
import { type Candidate, descend } from "../../optimise/gauss-newton.js";

/** A solution at the bin width that fixes it best. */
export interface Resolved {
  readonly candidate: Candidate;
  readonly objective: DensityObjective;
  readonly covariance: Float64Array;
  /** The log Bayes factor against an independent sample of the same shape. */
  readonly logBayesFactor: number;
  readonly noise: number;
  /** Whether wide bins miss by more than the lost items and the noise explain. */
  readonly unexplained: boolean;
}

/** A misfit of this many units means that the bins have become finer than the noise. */
export const BLURRED = 0.9;
/** The widest levels have too few bins for their misfit to show that. */
export const COARSE_LEVELS = 4;
/** An independent sample misses by 2 units on average; fitting its shape takes away some of that. */
const CHANCE_MISFIT = 1.5;
/** Overlapping bins share their errors, which leaves this much of the plain least-squares variance. */
const SANDWICH = 0.8;

/**
 * The correlation that noise σ leaves between the histograms, 1/√(1 + 2σ²/width²), from the misfit
 * beyond what the lost share explains.
 */
const overlap = (misfit: number, lost: number): number => 1 - clamp(misfit - lost, 0.02, 1.5) / 2;

/**
 * Finds the bin width at which a finisher's standard error is least. `lost` is the share of the
 * items that have no partner, and `strays` the number of those that are responses.
 */
export function resolve(
  levels: DensityLevels,
  finisher: Candidate,
  spread: number,
  { lost, strays }: { lost: number; strays: number },
): Resolved {
  const tried: { objective: DensityObjective; misfit: number; covariance: Float64Array }[] = [];
  let logBayesFactor = Number.NEGATIVE_INFINITY;
  for (let objective = levels(0); objective; objective = levels(tried.length)) {
    const { cost, gram } = objective.evaluate(finisher.point);
    const misfit = Math.max(cost / objective.unit, 1e-3);
    if (tried.length >= COARSE_LEVELS && misfit > BLURRED) break;
    const { inverse, logDeterminant } = invertGram(scaled(gram, 1 / misfit));
    const price = Math.max(0, logDeterminant / 2 + finisher.point.length * Math.log(spread));
    logBayesFactor = Math.max(
      logBayesFactor,
      (objective.freedom / 2) * Math.log(CHANCE_MISFIT / misfit) - price,
    );
    // The slopes of the two histograms agree less well than their heights, by the third power.
    tried.push({
      objective,
      misfit,
      covariance: scaled(inverse, SANDWICH / overlap(misfit, lost) ** 6),
    });
  }
  const { objective, covariance } = tried.reduce((a, b) =>
    trace(b.covariance) < trace(a.covariance) ? b : a,
  );
  const candidate = descend(objective, finisher, { worthwhile: 0.02 / objective.freedom });
  const noise =
    objective.width * Math.sqrt((overlap(candidate.cost / objective.unit, lost) ** -2 - 1) / 2);
  const unexplained = tried.some(({ objective: { width, freedom, unit }, misfit }) => {
    const expected = lost + 2 - 2 / Math.sqrt(1 + 2 * (noise / width) ** 2);
    // A stray that lands where no prediction does adds about 2 to the cost, at any width.
    return misfit - (2 * strays) / unit > 0.03 + 1.5 * expected * chiSquareLimit(freedom, 3);
  });
  return { candidate, objective, covariance, logBayesFactor, noise, unexplained };
}
