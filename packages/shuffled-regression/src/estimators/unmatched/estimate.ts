import { invertGram, type Job, scaled, trace } from "@ai-em/numeric";
import { checkExhausted } from "../../core/checks.js";
import type { Data, Settings } from "../../core/data.js";
import { type Estimate, fromExtended, type Start } from "../../core/estimate.js";
import { relativeError, signalSpread } from "../../inference/precision.js";
import { checkStatedNoise } from "../../inference/stated-noise.js";
import type { Pairs } from "../../matching/pairs.js";
import { createLists } from "../../objectives/match-guess.js";
import { pairsAt, toPairs } from "../../objectives/pairs.js";
import { listAlternatives } from "./alternatives.js";
import { estimateByMeans } from "./by-means.js";
import { Explanations } from "./explanations.js";
import { search } from "./search.js";
import { exploreShifts } from "./shifts.js";
import { describeUnpaired, selectionFactor } from "./unpaired.js";

/** An estimate in which the data chose who is paired. */
export interface UnmatchedEstimate extends Estimate {
  /** Absent if nothing tells the pairs apart from any others. */
  readonly pairs?: Pairs;
  /**
   * By how much a fit of the pairs alone understates its variance, since they were chosen to suit the
   * line. Infinite if they are too much of a guess to be fitted.
   */
  readonly selectionFactor: number;
}

/** Fits data in which any row may lack a response, and any response a row. */
export function* estimateUnmatched(
  data: Data,
  settings: Settings,
  starts: readonly Start[] = [],
): Job<UnmatchedEstimate | undefined> {
  const lists = createLists(data);
  const explanations = new Explanations(lists, settings);
  const exhaustedAfter = yield* search(explanations, settings, starts);
  const alternatives = explanations.isDecided
    ? listAlternatives(explanations, settings, exploreShifts(explanations, settings))
    : [];
  const { best } = explanations;
  const paired = best && (best.paired ?? pairsAt(lists, best.point, best.noise));
  const byMeans = explanations.isDecided
    ? undefined
    : estimateByMeans(data, settings, paired && toPairs(lists, paired));
  if (!best || !paired) return byMeans && { ...byMeans, selectionFactor: Infinity };
  const count = paired.alignment.rows.length;
  const checks = [...checkExhausted(exhaustedAfter), ...describeUnpaired(lists, paired)];
  if (count < settings.minPairs)
    checks.push({ code: "too-few-pairs", statistic: count, limit: settings.minPairs });
  const chosen = { pairs: toPairs(lists, paired), selectionFactor: selectionFactor(lists, paired) };
  if (byMeans)
    return count < settings.minPairs
      ? { ...byMeans, selectionFactor: Infinity }
      : { ...byMeans, ...chosen };
  const { point, covariance, freedom, noise } = best.resolved ?? {
    ...paired,
    covariance: scaled(
      invertGram(paired.gram).inverse,
      (paired.noise ** 2 * count) / paired.resolved,
    ),
  };
  const estimate = fromExtended(data, best.merit === undefined ? point : best.point, covariance);
  const common = {
    ...estimate,
    freedom,
    noise: best.noise,
    expectedError: relativeError(
      trace(covariance),
      freedom,
      signalSpread(data, estimate.coefficients),
    ),
    alternatives,
    method: best.method,
  };
  if (!explanations.isDecided)
    return { ...common, support: undefined, checks: [], selectionFactor: Infinity };
  checks.push(...checkStatedNoise(Math.min(noise, best.noise), freedom, settings.noise));
  return { ...common, ...chosen, support: "fine-detail", checks };
}
