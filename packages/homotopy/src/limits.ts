import { LimitError } from "@ai-em/numeric";
import type { Task } from "./path.js";

/** A number of paths. If the count was given up, it is the number found until then. */
export interface PathCount {
  readonly volume: number;
  readonly finished: boolean;
}

type Limits = Pick<Task, "exact" | "maxPaths">;

/** The work of exact algebra goes with the number of roots, and it needs exact coefficients. */
const otherSolver = ({ exact }: Limits): string =>
  exact
    ? ' If there are far fewer roots than paths, `solver: "groebner"` may do better (@ai-em/groebner).'
    : "";

function describeCount({ volume, finished }: PathCount, { maxPaths }: Limits): string {
  if (volume <= maxPaths) return `a longer search for paths than the limit of ${maxPaths} allows`;
  if (volume > Number.MAX_SAFE_INTEGER)
    return `more than 9e15 paths, over the limit of ${maxPaths}`;
  return `${finished ? "" : "at least "}${volume} paths, over the limit of ${maxPaths}`;
}

/** Whether all paths are counted, and within the limit. */
export const isAffordable = ({ volume, finished }: PathCount, { maxPaths }: Limits): boolean =>
  finished && volume <= maxPaths;

/** The refusal of a system with too many paths. */
export function tooManyPaths(count: PathCount, goal: Limits): LimitError {
  return new LimitError(
    `This system takes ${describeCount(count, goal)}. The option \`maxPaths\` raises it.${otherSolver(goal)}`,
    { limit: goal.maxPaths, option: "maxPaths" },
  );
}

/** The reason for doubt when the paths that would meet every curve are too many. */
export function describeUnseenCurves(count: PathCount, goal: Limits): string {
  return `There may also be curves of solutions. To rule them out takes ${describeCount(count, goal)}. The option \`maxPaths\` raises it.`;
}

/** The reason for doubt when time ran out. */
export function describeTimeOut(goal: Limits, when: string): string {
  return `The time budget ran out ${when}, so roots may be missing. The option \`timeBudget\` raises it.${otherSolver(goal)}`;
}
