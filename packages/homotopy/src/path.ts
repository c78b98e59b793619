import { DOUBLE_BITS } from "./precision/double-double.js";
import type { Located, Point } from "./precision/points.js";
import type { Form, Homotopy } from "./system/forms.js";
import type { TorusPoint } from "./torus/point.js";
import type { Effort } from "./tracking/tracker.js";

/** What all work on one homotopy needs. It is plain data. */
export interface Task {
  readonly homotopy: Homotopy;
  /** The highest degree. */
  readonly degree: number;
  /** Whether roots are wanted to the last bit. If not, doubles do wherever they are enough. */
  readonly exact: boolean;
  /** For an overdetermined system, all its equations. */
  readonly checks?: readonly Form[];
  /** As from `Date.now()`. */
  readonly deadline: number;
  readonly maxPaths: number;
  readonly trace: boolean;
  /** Whether the run is of use only if every path ends at a simple root, and so may stop early. */
  readonly tentative: boolean;
}

/** The limit of a path at t = 0, with its largest coordinate equal to 1. */
export interface Ending extends Located {
  /** Whether the point passed the test for a simple root, finite or not. */
  readonly regular: boolean;
  readonly residual: number;
  readonly condition: number;
  readonly winding: number;
  /** The largest value of the task's `checks`, or 0. */
  readonly misfit: number;
}

/** The point of a path at some t. */
export interface Mark {
  readonly t: number;
  readonly point: Point;
}

/** The state of one path, which the job keeps. */
export interface Path extends Effort {
  readonly start: Point;
  /** How often it has been sent back to its start. */
  care: number;
  ending: Ending | undefined;
  /** Where it meets the endgame's first circle, if it got there without reaching a simple root. */
  stall: TorusPoint | undefined;
  marks: Mark[];
}

/** A path that is tracked this many times more is given up. */
export const MOST_CARE = 2;

/** No work done yet. */
export const noEffort = (): Effort => ({ steps: 0, rejectedSteps: 0, precision: DOUBLE_BITS });

/** A path at its start. */
export function createPath(start: Point): Path {
  // Every field is written out, since objects built by spreading are several times slower to use.
  return {
    steps: 0,
    rejectedSteps: 0,
    precision: DOUBLE_BITS,
    start,
    care: 0,
    ending: undefined,
    stall: undefined,
    marks: [],
  };
}

/** Adds the work of one unit to a path's record. */
export function addEffort(path: Effort, effort: Effort): void {
  path.steps += effort.steps;
  path.rejectedSteps += effort.rejectedSteps;
  path.precision = Math.max(path.precision, effort.precision);
}

/** Whether the time budget is spent. */
export const isLate = ({ deadline }: Pick<Task, "deadline">): boolean => Date.now() > deadline;
