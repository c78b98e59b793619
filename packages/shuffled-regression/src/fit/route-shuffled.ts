import type { Job } from "@ai-em/numeric";
import type { Check } from "../core/checks.js";
import type { Data, Settings } from "../core/data.js";
import { InputError } from "../core/errors.js";
import { consumeColumns, type Estimate, type Estimator } from "../core/estimate.js";
import { groupSize, isBalanced, type Layout } from "../core/layout.js";
import { MOST_FREE_DIRECTIONS } from "../core/limits.js";
import { looksPaired } from "../estimators/linked/attenuation.js";
import { estimateShuffled } from "../estimators/shuffled/estimate.js";
import { estimateByDensity } from "../estimators/unmatched/by-density.js";
import { estimateByMeans } from "../estimators/unmatched/by-means.js";
import { sharpen } from "../estimators/unmatched/sharpen.js";
import { widenUnsupported } from "../inference/precision.js";
import { isSideBySide } from "../input/placement.js";
import { select } from "../input/select.js";
import { unwhitenEstimate } from "../input/units.js";
import { doubtOf, matchRows } from "../matching/match.js";
import { verdictOf } from "../verdict/judge.js";
import type { Fitted } from "./result.js";

/** When the groups that lost nothing hold this share of the rows, they are fitted alone. */
const WHOLE_SHARE = 0.7;

const isReliable = (estimate: Estimate): boolean => verdictOf(estimate) === "reliable";

/** Fits data in which some group has more rows than responses, or fewer. */
function* estimateUnmatched(data: Data, settings: Settings): Job<Estimate> {
  const whole = data.hidden ? undefined : yield* estimateWholeGroups(data, settings);
  if (whole) return whole;
  const rough = estimateByMeans(data);
  const byMeans = rough && sharpen(data, rough, settings);
  if (
    byMeans &&
    (isReliable(byMeans) || byMeans.freedom > 30 || data.columns.length > MOST_FREE_DIRECTIONS)
  )
    return byMeans;
  const byDensity = sharpen(data, yield* estimateByDensity(data, settings), settings);
  return byMeans && !byDensity.support ? byMeans : byDensity;
}

function* estimateWholeGroups(data: Data, settings: Settings): Job<Estimate | undefined> {
  const members = ({ groupOf }: Layout): Int32Array =>
    Int32Array.from(groupOf?.keys() ?? []).filter((i) => {
      const g = groupOf?.[i] ?? 0;
      return groupSize(data.rows, g) === groupSize(data.responses, g);
    });
  const rows = members(data.rows);
  if (rows.length < Math.max(WHOLE_SHARE * data.columns[0].length, data.columns.length + 2))
    return undefined;
  try {
    const { part, frame } = select(data, rows, members(data.responses));
    const noise = settings.noise === undefined ? undefined : settings.noise / frame.responseScale;
    return unwhitenEstimate(frame, yield* estimateShuffled(part, { ...settings, noise }));
  } catch (error) {
    // A column may vary only in the groups that were left out.
    if (error instanceof InputError && error.code === "dependent-columns") return undefined;
    throw error;
  }
}

/** Fits data whose pairing is lost, within groups or altogether. */
export function* fitShuffled(data: Data, settings: Settings): Job<Fitted> {
  const hints: Check[] = isSideBySide(data) && looksPaired(data) ? [{ code: "still-paired" }] : [];
  const estimator: Estimator = isBalanced(data) ? estimateShuffled : estimateUnmatched;
  const estimate = widenUnsupported(yield* estimator(data, settings), data);
  return {
    estimate: { ...estimate, checks: [...estimate.checks, ...hints] },
    match: matchRows(consumeColumns(data, estimate), data.values, data, doubtOf(estimate)),
  };
}
