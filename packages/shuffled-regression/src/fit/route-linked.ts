import type { Job } from "@ai-em/numeric";
import { gather, mean } from "../core/arrays.js";
import type { Data, Settings } from "../core/data.js";
import { consumeColumns } from "../core/estimate.js";
import { countGroups } from "../core/layout.js";
import { estimateLinked, type LinkedEstimate, pairedUnder } from "../estimators/linked/estimate.js";
import { estimateShuffled } from "../estimators/shuffled/estimate.js";
import { widenUnsupported } from "../inference/precision.js";
import { placeResponses } from "../input/placement.js";
import { doubtOf, matchMismatched } from "../matching/match.js";
import { verdictOf } from "../verdict/judge.js";
import type { Fitted } from "./result.js";

/** With no more open directions than this, the full-shuffle fit is a quick second opinion. */
const QUICK_DIRECTIONS = 6;

/** Fits data in which an unknown share of the rows still stands beside its own response. */
export function* fitLinked(data: Data, settings: Settings): Job<Fitted> {
  const beside = placeResponses(data, settings.knownPairs);
  const placed = { ...data, values: gather(data.values, beside), responses: data.rows };
  const estimate = widenUnsupported(yield* chooseEstimate(placed, settings), data);
  const predictions = consumeColumns(placed, estimate);
  const match = matchMismatched(
    predictions,
    placed.values,
    placed,
    doubtOf(estimate),
    estimate.paired,
  );
  const asGiven = estimate.paired.map((probability, i) => (beside[i] === i ? probability : 0));
  return {
    estimate,
    match: { ...match, matching: match.matching.map((i) => beside[i]) },
    fields: { mismatchRate: 1 - mean(asGiven), pairedProbability: Array.from(asGiven) },
  };
}

function* chooseEstimate(data: Data, settings: Settings): Job<LinkedEstimate> {
  const first = estimateLinked(data, settings);
  const open = data.columns.length - (countGroups(data.rows) - 1);
  if (verdictOf(first) === "reliable" || open > QUICK_DIRECTIONS) return first;
  // A partial shuffle is also a full one, and that fit needs no paired rows.
  const full = yield* estimateShuffled(data, settings);
  if (verdictOf(full) === "unreliable") return first;
  const second = estimateLinked(data, settings, full);
  return verdictOf(second) === "reliable" ? second : { ...full, paired: pairedUnder(data, full) };
}
