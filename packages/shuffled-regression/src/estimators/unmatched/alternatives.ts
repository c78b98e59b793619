import { distance } from "@ai-em/numeric";
import { clamp, gather } from "../../core/arrays.js";
import type { Data, Settings } from "../../core/data.js";
import { joinIntercept, type OtherLine, splitIntercept } from "../../core/estimate.js";
import { groupSize } from "../../core/layout.js";
import { MOST_ALTERNATIVES, MOST_FREE_DIRECTIONS } from "../../core/limits.js";
import { distanceOutside } from "../../core/ranges.js";
import { RULED_OUT, TIE_RATIO } from "../../core/thresholds.js";
import { symmetricImages, symmetryTolerance } from "../../inference/symmetry.js";
import { robustScale } from "../../input/bulk.js";
import { type Explanation, type Explanations, isDecisive, radiusOf } from "./explanations.js";

/** Rows times shifts that are tried in each direction. */
const MOST_WORK = 3e5;

/**
 * The solutions that the best explanation does not rule out: those met in the search, its images
 * under the design's symmetries, and, for a regular train, its copies moved on by whole items.
 */
export function listAlternatives(explanations: Explanations, settings: Settings): OtherLine[] {
  const { data } = explanations.lists;
  const shifts = explanations.isDecided ? tryShifts(explanations, settings) : [];
  const [best, ...others] = explanations.all;
  const ratioOf = (other: Explanation): number =>
    other.paired && best.paired
      ? (other.paired.scatter / best.paired.scatter) ** 2
      : Math.exp((2 * (best.score - other.score)) / best.freedom);
  if (!isDecisive(best)) return [];
  const ties = others.filter((other) => isTied(other, best) && hasEnoughPairs(other, settings));
  const line = splitIntercept(data, best.point);
  const radius = radiusOf(best);
  const images = symmetricImages({ columns: data.columns, layout: data.rows }, line.coefficients, {
    tolerance: symmetryTolerance(best.noise),
    radius,
    most: MOST_ALTERNATIVES,
    mirrorOnly: data.columns.length > 2 * MOST_FREE_DIRECTIONS,
  }).map((coefficients) => ({ ...best, point: joinIntercept(data, { ...line, coefficients }) }));
  const listed = [best];
  for (const other of [...images, ...ties, ...shifts.filter((shift) => isAsGood(shift, best))]) {
    const isNew = listed.every(({ point }) => distance(point, other.point) > radius);
    if (isNew && distanceOutside(settings.ranges, other.point) <= radius) listed.push(other);
  }
  return listed
    .slice(1, MOST_ALTERNATIVES + 1)
    .map((other) => ({ ...splitIntercept(data, other.point), costRatio: ratioOf(other) }));
}

/** As for costs: too close to rule out, or with about the same noise and evidence for each residual. */
function isTied(other: Explanation, best: Explanation): boolean {
  const behind = best.score - other.score;
  const ratio = Math.max((other.noise / best.noise) ** 2, Math.exp((2 * behind) / best.freedom));
  return behind < RULED_OUT || ratio < TIE_RATIO;
}

const hasEnoughPairs = ({ paired }: Explanation, { minPairs }: Settings): boolean =>
  !paired || paired.alignment.rows.length >= minPairs;

/** A regular train says nothing of how far two lists overlap, so shifts are compared pair for pair. */
const isAsGood = (shift: Explanation, best: Explanation): boolean =>
  (shift.merit ?? 0) >
  (best.merit ?? 0) - Math.max(RULED_OUT / best.freedom, Math.log(TIE_RATIO) / 2);

/** Moves the best solution on, item by item, while that is as good. A better one takes its place. */
function tryShifts(explanations: Explanations, settings: Settings): Explanation[] {
  const { data, background } = explanations.lists;
  const [best] = explanations.all;
  if (!data.hasIntercept || data.effects || best.merit === undefined || !best.paired) return [];
  const paired = gather(background.values, best.paired.alignment.responses).sort();
  const gaps = paired.subarray(1).map((value, k) => value - paired[k]);
  const period = robustScale(gaps);
  if (!(Number.isFinite(period.centre) && isPeriodic(gaps, period.centre))) return [];
  const known = knownPairsIn(best, data);
  const shifts: Explanation[] = [];
  for (const sign of [1, -1]) {
    let last = best;
    for (
      let count = 0;
      count < clamp(MOST_WORK / data.values.length, 2, MOST_ALTERNATIVES / 2);
      count++
    ) {
      const point = last.point.slice();
      point[point.length - 1] += sign * period.centre;
      const next = explanations.byPairs(
        point,
        Math.max(last.noise, period.centre / 8),
        best.method,
      );
      if (
        !next ||
        !hasEnoughPairs(next, settings) ||
        !isAsGood(next, best) ||
        knownPairsIn(next, data) < known
      )
        break;
      shifts.push(next);
      last = next;
    }
  }
  const better = shifts.reduce((a, b) => (b.score > a.score ? b : a), best);
  explanations.add(better);
  return [best, ...shifts];
}

/** Whether next to all gaps are within a quarter of a whole number of periods. */
const isPeriodic = (gaps: Float64Array, period: number): boolean =>
  gaps.filter((gap) => !(Math.abs(gap / period - Math.round(gap / period)) < 1 / 4)).length <=
  gaps.length / 50;

/** How many of the rows that are alone in their group an explanation pairs. */
function knownPairsIn({ paired }: Explanation, { rows }: Data): number {
  const { groupOf } = rows;
  if (!groupOf || !paired) return 0;
  return paired.alignment.rows.filter(
    (place) => groupSize(rows, groupOf[paired.rows.order[place]]) === 1,
  ).length;
}
