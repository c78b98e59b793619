import type { Task } from "./path.js";
import { heightOf } from "./system/forms.js";

/**
 * No finite precision tells a multiple root from every cluster, or infinity from every far root.
 * Points that agree to a resolution, in bits, count as one. It grows with the height of the
 * coefficients, since small integers cannot make a tight cluster.
 */
export interface Resolution {
  /** Enough to call a path diverging, where many do. */
  readonly coarse: number;
  /** Needed to call a root multiple or a coordinate zero. */
  readonly fine: number;
  /** False if the coefficients are too long for the greatest precision. */
  readonly sufficient: boolean;
}

/** Within reach of double-doubles, for coefficients of a few bits. */
const COARSE_BITS = 52;
const FINE_BITS = 128;
/** Leaves room in the greatest precision for the condition of a path. */
export const FINEST_BITS = 620;

const known = new WeakMap<Task, Resolution>();

/** The resolution for a task. Well-behaved systems never ask for it. */
export function resolutionOf(task: Task): Resolution {
  let resolution = known.get(task);
  if (resolution) return resolution;
  const height = heightOf(task.checks ?? task.homotopy.target);
  resolution = {
    coarse: Math.min(FINEST_BITS, COARSE_BITS + height),
    fine: Math.min(FINEST_BITS, FINE_BITS + height * Math.max(2, task.degree)),
    sufficient: FINE_BITS + height <= FINEST_BITS,
  };
  known.set(task, resolution);
  return resolution;
}
