import { combine, invertGram, plus, scaled, trace, weightedGram } from "@ai-em/numeric";
import { clamp, deviation, mean, regress, sum } from "../../core/arrays.js";
import type { Data, Settings } from "../../core/data.js";
import {
  type Estimate,
  extendedColumns,
  fromExtended,
  joinIntercept,
  splitIntercept,
} from "../../core/estimate.js";
import { DECISIVE, ROUNDING } from "../../core/thresholds.js";
import { relativeError, signalSpread } from "../../inference/precision.js";
import { checkStatedNoise } from "../../inference/stated-noise.js";
import { beatsChance, checkMixture } from "./attenuation.js";
import { createBackground } from "./background.js";
import { fitMixture, type Linked, type Mixture, type MixtureParameters } from "./mixture.js";

/** Steps given to each start before the likeliest goes on alone. */
const TRIAL_STEPS = 10;
const MOST_STEPS = 300;

/** An estimate, with the probability for each row that it is rightly paired. */
export interface LinkedEstimate extends Estimate {
  readonly paired: Float64Array;
}

/** Fits data in which an unknown share of the rows still stands beside its own response. */
export function estimateLinked(data: Data, settings: Settings, start?: Estimate): LinkedEstimate {
  const linked = link(data);
  const trials = start
    ? [fromEstimate(data, start)]
    : starts(linked)
        .map((each) => fitMixture(linked, each, TRIAL_STEPS))
        .sort((a, b) => b.logLikelihood - a.logLikelihood);
  return conclude(data, linked, fitMixture(linked, trials[0], MOST_STEPS), settings.noise);
}

/** The probability for each row that it is rightly paired, under another estimator's answer. */
export function pairedUnder(data: Data, estimate: Estimate): Float64Array {
  const hold = { point: true, noise: true };
  return fitMixture(link(data), fromEstimate(data, estimate), MOST_STEPS, hold).paired;
}

const link = (data: Data): Linked => ({
  columns: extendedColumns(data),
  values: data.values,
  background: createBackground(data.values, data.rows),
});

const fromEstimate = (data: Data, estimate: Estimate): MixtureParameters => ({
  point: joinIntercept(data, estimate),
  noise: Math.max(estimate.noise, ROUNDING),
  mismatch: 0.5,
});

/**
 * Mismatches shrink least squares towards the mean by their share. One start takes it as it is; the
 * other stretches it to the spread of the responses, as if there were little noise.
 */
function starts({ columns, values }: Linked): MixtureParameters[] {
  const plain = regress(columns, values);
  const predictions = combine(columns, plain);
  const spread = deviation(values) || 1;
  const level = scaled(regress(columns, new Float64Array(values.length).fill(1)), mean(values));
  const kept = clamp(deviation(predictions) / (0.95 * spread), 0.02, 1);
  const residual = Math.max(ROUNDING, deviation(plus(values, -1, predictions)));
  return [
    { point: plain, noise: residual, mismatch: 0.1 },
    {
      point: plus(level, 1 / kept, plus(plain, -1, level)),
      noise: Math.min(residual, 0.3 * spread),
      mismatch: clamp(1 - kept, 0.1, 0.9),
    },
  ];
}

function conclude(
  data: Data,
  linked: Linked,
  free: Mixture,
  stated: number | undefined,
): LinkedEstimate {
  const { columns, values } = linked;
  const count = sum(free.paired);
  const freedom = Math.max(1, count - columns.length);
  const checks = checkStatedNoise(free.noise, freedom, stated);
  const mixture =
    stated === undefined || checks.length > 0
      ? free
      : fitMixture(linked, { ...free, noise: Math.max(stated, ROUNDING) }, MOST_STEPS, {
          noise: true,
        });
  const { point, noise, paired, residuals } = mixture;

  // The observed information: doubt about which rows are paired takes away from that of the rows.
  const information = paired.map((p, i) => p * (1 - (1 - p) * (residuals[i] / noise) ** 2));
  const covariance = scaled(invertGram(weightedGram(columns, information)).inverse, noise ** 2);
  const signal = signalSpread(data, splitIntercept(data, point).coefficients);
  const price = DECISIVE + columns.length * Math.log(Math.sqrt(count) / Math.min(noise, 1));
  const enough = count > 2 * columns.length + 2 && beatsChance(values, mixture);
  const { misfit, unchecked } = checkMixture(data, mixture, signal);
  if (misfit) checks.push({ code: "not-random-mismatches", statistic: misfit });
  return {
    ...fromExtended(data, point, covariance),
    freedom: mixture === free ? freedom : Number.POSITIVE_INFINITY,
    noise,
    support: enough && mixture.logLikelihood - mixture.baseline > price ? "paired-rows" : undefined,
    expectedError: Math.max(relativeError(trace(covariance), freedom, signal), unchecked),
    alternatives: [],
    checks,
    method: "mixture",
    paired,
  };
}
