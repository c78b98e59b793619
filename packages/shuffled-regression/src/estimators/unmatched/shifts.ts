// A regular train fits as well when it is moved on by whole items, and says nothing of how far two
// lists overlap. So its shifts are compared pair for pair, and only known pairs choose among them.

import { dot, scaled } from "@ai-em/numeric";
import { clamp, gather } from "../../core/arrays.js";
import type { Settings } from "../../core/data.js";
import { MOST_ALTERNATIVES } from "../../core/limits.js";
import { distanceOutside } from "../../core/ranges.js";
import { RULED_OUT, TIE_RATIO } from "../../core/thresholds.js";
import { robustScale } from "../../input/bulk.js";
import {
  type Explanation,
  type Explanations,
  hasEnoughPairs,
  missedPairs,
  radiusOf,
} from "./explanations.js";

/** Rows times shifts that are tried in each direction. */
const MOST_WORK = 3e5;

/** Makes the best shift of a regular train the best explanation, and returns those that are as good. */
export function exploreShifts(explanations: Explanations, settings: Settings): Explanation[] {
  const { data, background } = explanations.lists;
  const [first] = explanations.all;
  if (!data.hasIntercept || data.effects || first.merit === undefined || !first.paired) return [];
  const period = findPeriod(gather(background.values, first.paired.alignment.responses).sort());
  if (period === undefined) return [];
  const missed = (explanation: Explanation): number => missedPairs(explanation, settings).length;
  const move = (from: Float64Array, by: number): Explanation | undefined => {
    const point = from.with(-1, from[from.length - 1] + by);
    const next = explanations.byPairs(point, Math.max(first.noise, period / 8), first.method);
    const holds = next && hasEnoughPairs(next, settings) && isAsGood(next, first);
    return holds && distanceOutside(settings.ranges, next.point) <= radiusOf(next)
      ? next
      : undefined;
  };
  const found = [first];
  for (const { row, response } of settings.knownPairs.slice(0, 3)) {
    const at = Float64Array.from(explanations.lists.columns, (column) => column[row]);
    for (const point of [first.point, scaled(first.point, -1)])
      found.push(move(point, data.values[response] - dot(at, point)) ?? first);
  }
  for (const sign of [1, -1]) {
    const most = clamp(MOST_WORK / data.values.length, 2, MOST_ALTERNATIVES / 2);
    let last: Explanation | undefined = first;
    for (let count = 0; last && count < most; count++) {
      last = move(last.point, sign * period);
      if (last) found.push(last);
    }
  }
  const [best, ...others] = found.sort((a, b) => missed(a) - missed(b) || b.score - a.score);
  explanations.all = [best, ...explanations.all.filter((other) => missed(other) <= missed(best))];
  return others.filter((other) => missed(other) === missed(best) && isAsGood(other, best));
}

const isAsGood = (shift: Explanation, best: Explanation): boolean =>
  (shift.merit ?? 0) >
  (best.merit ?? 0) - Math.max(RULED_OUT / best.freedom, Math.log(TIE_RATIO) / 2);

/** The median gap, if next to all gaps are within a quarter of a whole number of it. */
function findPeriod(sorted: Float64Array): number | undefined {
  const gaps = sorted.subarray(1).map((value, k) => value - sorted[k]);
  const period = robustScale(gaps).centre;
  const odd = gaps.filter((gap) => !(Math.abs(gap / period - Math.round(gap / period)) < 1 / 4));
  return odd.length <= gaps.length / 50 ? period : undefined;
}
