import { allocateColumns, argsort, combine, linearise } from "@ai-em/numeric";
import { gather } from "../core/arrays.js";
import type { Objective } from "../optimise/gauss-newton.js";

/** The misfit of smoothed histograms at one bin width. */
export interface DensityObjective extends Objective {
  readonly width: number;
  /** The cost, if each bin varied by as much as its count: an independent sample gives twice this. */
  readonly unit: number;
}

/** Responses beyond this many robust standard deviations are left out of the histograms. */
const WINDOW = 8;
const MOST_BINS = 2 ** 15;
/** Added to each count under the square root, so that an empty bin has a finite slope. */
const CUSHION = 0.25;
/** The mean of the sum of squares of a quadratic B-spline's three weights. */
const SPLINE_ENERGY = 0.55;
/** Neighbouring bins overlap, and are worth this many independent ones each. */
const INDEPENDENT_SHARE = 0.7;
const FIRST_WIDTH = 0.7;
const NARROWING = 0.6;

export type DensityLevels = (level: number) => DensityObjective | undefined;

interface RobustScale {
  readonly centre: number;
  readonly spread: number;
  readonly sorted: Float64Array;
}

/** The median, and the standard deviation that a normal law with the same 10% and 90% points has. */
export function robustScale(values: Float64Array): RobustScale {
  const sorted = gather(values, argsort(values));
  const at = (share: number): number => sorted[Math.floor(share * sorted.length)];
  return {
    centre: at(0.5),
    spread: (at(0.9) - at(0.1)) / 2.56 || at(1 - 1e-12) - at(0) || 1,
    sorted,
  };
}

/**
 * A lost response shifts the ranks of all that follow, which ruins a comparison by rank, but it
 * changes a histogram in one place only. So with unequal counts the misfit is the Hellinger distance
 * between histograms of predictions and of responses, smoothed by quadratic B-splines. Returns it
 * by level, with ever narrower bins, until they are too many.
 */
export function densityLevels(
  columns: readonly Float64Array[],
  { centre, spread, sorted }: RobustScale,
): DensityLevels {
  const low = Math.max(sorted[0] - spread, centre - WINDOW * spread);
  const high = Math.min(sorted[sorted.length - 1] + spread, centre + WINDOW * spread);
  const seen = sorted.filter((value) => value >= low && value <= high);
  // Strays outside the window must not thin out the predictions' share of each bin.
  const rows = columns[0].length;
  const ratio = Math.max(seen.length, Math.min(rows, sorted.length)) / rows;
  const predictions = new Float64Array(columns[0].length);
  const levels: DensityObjective[] = [];

  function create(width: number, bins: number): DensityObjective {
    const [observed] = allocateColumns(1, bins);
    spreadOverBins(seen, low, width, observed, [], []);
    const occupied = observed.reduce((total, count) => total + count / (count + CUSHION), 0);
    const [counts, ...slopes] = allocateColumns(columns.length + 1, bins);
    return {
      width,
      unit: SPLINE_ENERGY * Math.max(1, occupied - columns.length),
      freedom: Math.max(1, INDEPENDENT_SHARE * occupied - columns.length),
      reach: width,
      floor: 1e-12,
      resolution: () => width / 4,
      evaluate(point) {
        for (const column of [counts, ...slopes]) column.fill(0);
        spreadOverBins(combine(columns, point, predictions), low, width, counts, columns, slopes);
        for (let k = 0; k < bins; k++) {
          const root = Math.sqrt(ratio * counts[k] + CUSHION);
          counts[k] = 2 * (Math.sqrt(observed[k] + CUSHION) - root);
          for (const slope of slopes) slope[k] *= ratio / (root * width);
        }
        return linearise(slopes, counts);
      },
    };
  }

  return (level) => {
    const width = FIRST_WIDTH * spread * NARROWING ** level;
    const bins = Math.ceil((high - low) / width) + 3;
    if (bins > Math.min(MOST_BINS, 8 * sorted.length + 64)) return undefined;
    levels[level] ??= create(width, bins);
    return levels[level];
  };
}

/** Adds each value to three bins, and to `slopes` the derivative of that by each coefficient. */
function spreadOverBins(
  values: Float64Array,
  low: number,
  width: number,
  counts: Float64Array,
  columns: readonly Float64Array[],
  slopes: Float64Array[],
): void {
  const inverse = 1 / width;
  for (let i = 0; i < values.length; i++) {
    const place = (values[i] - low) * inverse;
    if (!(place >= 0 && place < counts.length - 2)) continue;
    const k = place | 0;
    const t = place - k;
    counts[k] += 0.5 * (1 - t) * (1 - t);
    counts[k + 1] += 0.5 + t * (1 - t);
    counts[k + 2] += 0.5 * t * t;
    for (let j = 0; j < columns.length; j++) {
      const z = columns[j][i];
      const slope = slopes[j];
      slope[k] += z * (t - 1);
      slope[k + 1] += z * (1 - 2 * t);
      slope[k + 2] += z * t;
    }
  }
}
