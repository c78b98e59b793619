import { combine, invertGram, type Job, plus, scaled, trace, weightedGram } from "@ai-em/numeric";
import { clamp, deviation, mean, regress, sum } from "../../core/arrays.js";
import type { Data, Settings } from "../../core/data.js";
import {
  type Estimate,
  extendedColumns,
  fromExtended,
  joinIntercept,
} from "../../core/estimate.js";
import { countGroups } from "../../core/layout.js";
import { DECISIVE, EXACT, ROUNDING } from "../../core/thresholds.js";
import { relativeError } from "../../inference/precision.js";
import { excessOverStated } from "../../inference/stated-noise.js";
import { type Findings, judge } from "../../verdict/judge.js";
import { estimateShuffled } from "../shuffled/estimate.js";
import { beatsChance, checkMixture } from "./attenuation.js";
import { createBackground } from "./background.js";
import { fitMixture, type Linked, type Mixture, type MixtureParameters } from "./mixture.js";

/** Steps given to each start before the likeliest goes on alone. */
const TRIAL_STEPS = 10;
const MOST_STEPS = 300;
/** With no more open directions than this, the full-shuffle fit is a quick second opinion. */
const QUICK_DIRECTIONS = 6;

/** Fits data in which an unknown share of the rows still stands beside its own response. */
export function* estimateLinked(
  data: Data,
  settings: Settings,
): Job<{ estimate: Estimate; paired: Float64Array }> {
  const { values } = data;
  const linked: Linked = {
    columns: extendedColumns(data),
    values,
    background: createBackground(values, data.rows),
  };
  const trials = starts(linked).map((start) => fitMixture(linked, start, TRIAL_STEPS));
  const likeliest = trials.reduce((a, b) => (b.logLikelihood > a.logLikelihood ? b : a));
  const first = conclude(data, linked, fitMixture(linked, likeliest, MOST_STEPS), settings.noise);
  const open = data.columns.length - (countGroups(data.rows) - 1);
  if (judge(first.estimate).verdict === "reliable" || open > QUICK_DIRECTIONS) return first;

  // A partial shuffle is also a full one, and that fit needs no paired rows.
  const full = yield* estimateShuffled(data, settings);
  if (judge(full).verdict === "unreliable") return first;
  const start = {
    point: joinIntercept(data, full),
    noise: Math.max(full.noise, ROUNDING),
    mismatch: 0.5,
  };
  const second = conclude(data, linked, fitMixture(linked, start, MOST_STEPS), settings.noise);
  if (judge(second.estimate).verdict === "reliable") return second;
  return {
    estimate: full,
    paired: fitMixture(linked, start, MOST_STEPS, { point: true, noise: true }).paired,
  };
}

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
): { estimate: Estimate; paired: Float64Array } {
  const { columns, values } = linked;
  const count = sum(free.paired);
  const freedom = Math.max(1, count - columns.length);
  const noiseExcess = excessOverStated(free.noise, freedom, stated, EXACT);
  const mixture =
    stated === undefined || noiseExcess
      ? free
      : fitMixture(linked, { ...free, noise: Math.max(stated, ROUNDING) }, MOST_STEPS, {
          noise: true,
        });
  const { point, noise, paired, residuals } = mixture;

  // The observed information: doubt about which rows are paired takes away from that of the rows.
  const information = paired.map((p, i) => p * (1 - (1 - p) * (residuals[i] / noise) ** 2));
  const covariance = scaled(invertGram(weightedGram(columns, information)).inverse, noise ** 2);
  const signal = deviation(combine(columns, point)) || 1;
  const price = DECISIVE + columns.length * Math.log(Math.sqrt(count) / Math.min(noise, 1));
  const enough = count > 2 * columns.length + 2 && beatsChance(values, mixture);
  const { misfit, unchecked } = checkMixture(data, mixture, signal);
  const findings: Findings = {
    support: enough && mixture.logLikelihood - mixture.baseline > price ? "paired-rows" : "none",
    error: Math.max(relativeError(trace(covariance), freedom, signal), unchecked),
    noise: noise / signal,
    misfit,
    noiseExcess,
  };
  const estimate: Estimate = {
    ...fromExtended(data, point, covariance),
    freedom,
    noise,
    alternatives: [],
    findings,
    method: "mixture",
  };
  return { estimate, paired };
}
