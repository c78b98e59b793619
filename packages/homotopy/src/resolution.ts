import type { Task } from "./path.js";
import { heightOf, totalDegree } from "./system/forms.js";

/**
 * No finite precision tells a multiple root from every cluster, or infinity from every far root.
 * Points that agree to a resolution, in bits, count as one. With coefficients of h bits, roots can
 * be 2^−h apart; a chain of equations can compound that, at worst by about the number of paths.
 */
export interface Resolution {
  /** The least with which a path is called diverging. */
  readonly coarse: number;
  /** The least with which a root is called multiple. */
  readonly fine: number;
  /** Allows for the worst compounding, as far as the precision goes. */
  readonly full: number;
  /** False if the coefficients are too long for the greatest precision. */
  readonly sufficient: boolean;
}

/** Within reach of double-doubles, for coefficients of a few bits. */
const COARSE_BITS = 52;
const FINE_BITS = 128;
/** Leaves room in the greatest precision for the condition of a path. */
const FINEST_BITS = 620;
/** Paths × operations per evaluation × bits² that take about a second in BigInt. */
const SPARE_WORK = 8e8;
/** Valuations see a far root whatever its size, unless terms cancel, so divergence needs less. */
const DIVERGING_SHARE = 1 / 6;

const known = new WeakMap<Task, Resolution>();

/** The resolution for a task. Well-behaved systems never ask for it. */
export function resolutionOf(task: Task): Resolution {
  let resolution = known.get(task);
  if (resolution) return resolution;
  const { target } = task.homotopy;
  const height = heightOf(task.checks ?? target);
  const pathCount = totalDegree(target);
  resolution = {
    coarse: Math.min(FINEST_BITS, COARSE_BITS + height),
    fine: Math.min(FINEST_BITS, FINE_BITS + height * Math.max(2, task.degree)),
    full: Math.min(FINEST_BITS, COARSE_BITS + height * pathCount),
    sufficient: FINE_BITS + height <= FINEST_BITS,
  };
  known.set(task, resolution);
  return resolution;
}

/** Resolutions in bits, for the two kinds of limit. */
export interface Affordable {
  readonly finite: number;
  readonly diverging: number;
}

/** As much of the full resolution as a modest amount of work gives to this many paths, or 0. */
export function affordableResolution(task: Task, pathCount: number): Affordable {
  const { target } = task.homotopy;
  const n = target.length;
  const operations = target.reduce(
    (sum, form) => sum + n * form.terms.length + 2 * form.degree,
    n ** 3 + 5 * n * n,
  );
  function within(work: number): number {
    const bits = Math.floor(Math.sqrt(work / (pathCount * operations)));
    // BigInt has a high fixed cost, which a few more bits than double-doubles give do not repay.
    return bits < FINE_BITS ? 0 : Math.min(bits, resolutionOf(task).full);
  }
  return { finite: within(SPARE_WORK), diverging: within(DIVERGING_SHARE * SPARE_WORK) };
}
