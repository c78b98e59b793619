import { sum } from "../../core/arrays.js";
import type { Support } from "../../core/checks.js";
import { DECISIVE, OBJECTION_SCORE } from "../../core/thresholds.js";
import type { Beliefs } from "../../matching/points/beliefs.js";
import { likelyPairs } from "../../matching/points/graph.js";
import { besideScore, closenessScore } from "./closeness.js";
import type { ModelParameters, Weighed } from "./expectation.js";
import { countPairs, createPrior, isStillPaired } from "./prior.js";
import type { Scene } from "./scene.js";

/** Unrelated samples of one shape have been seen to earn a quarter of this for each pair. */
const SHAPE_EVIDENCE = 1;
/** Fewer pairs cannot reach the level of a test that only counts them. */
const FEW_PAIRS = 50;

/** The likelihood ratio, averaged over the matchings with these counts, less the price of the fit. */
export function evidenceOf(
  scene: Scene,
  { map, noise }: ModelParameters,
  { graph, logRatios }: Weighed,
  { probabilities, logTotal }: Beliefs,
): number {
  let fromPrior = 0;
  for (let e = 0; e < probabilities.length; e++)
    fromPrior += probabilities[e] * (graph.logOdds[e] - logRatios[e]);
  const counts = countPairs(scene, likelyPairs(graph, probabilities));
  // Laplace's approximation: each coefficient, and the noise, costs the logarithm of its precision.
  const precision = (map.columns / 2) * Math.log(counts.pairs + 1) - Math.min(0, noise.logVolume);
  const price = (map.rows + 1) * precision + Math.log(scene.design.rows);
  const { logCount } = createPrior(scene, { ...counts, pairs: sum(probabilities) });
  const evidence = logTotal - fromPrior - logCount - price;
  return Number.isNaN(evidence) ? Number.NEGATIVE_INFINITY : evidence;
}

/** Decisive evidence supports a solution if it is more than a faulty background could give, or if a test without one agrees. */
export function findSupport(
  scene: Scene,
  evidence: number,
  parameters: ModelParameters,
): Support | undefined {
  if (evidence <= DECISIVE) return undefined;
  const isAmple = evidence > DECISIVE + SHAPE_EVIDENCE * parameters.pairs;
  if (
    isStillPaired(scene, parameters) &&
    (besideScore(scene, parameters) > OBJECTION_SCORE || (isAmple && parameters.pairs < FEW_PAIRS))
  )
    return "paired-rows";
  return isAmple || closenessScore(scene, parameters) > OBJECTION_SCORE ? "fine-detail" : undefined;
}
