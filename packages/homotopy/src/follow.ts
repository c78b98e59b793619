import type { Job, Random } from "@ai-em/numeric";
import { trackDirectly } from "./direct.js";
import { playEndgame } from "./endgame/rounds.js";
import { createPath, isLate, type Path, type Task } from "./path.js";
import type { Form } from "./system/forms.js";
import { genericForms, type Start, totalDegreeStart } from "./system/start.js";

/** A task without its homotopy. */
export type Goal = Omit<Task, "homotopy" | "degree">;

/** A homotopy with its paths. */
export interface Run {
  readonly task: Task;
  readonly paths: Path[];
}

/** A generic system has only simple roots, so a failure to find them is bad luck. */
const GENERIC_ATTEMPTS = 3;

/** Whether every path has an ending. */
export const isFinished = ({ paths }: Run): boolean => paths.every((path) => path.ending);

/** Tracks from a start system to a target in doubles. */
export function* followDirectly(goal: Goal, target: readonly Form[], start: Start): Job<Run> {
  const degree = Math.max(...target.map((form) => form.degree));
  const task = { ...goal, degree, homotopy: { target, start: start.forms } };
  const paths = start.roots.map(createPath);
  yield* trackDirectly(task, paths);
  return { task, paths };
}

function* solveGeneric(
  goal: Goal,
  target: readonly Form[],
  random: Random,
): Job<Start | undefined> {
  const plain = { exact: false, deadline: goal.deadline, trace: false };
  for (let attempt = 0; attempt < GENERIC_ATTEMPTS; attempt++) {
    const forms = genericForms(
      target.map((form) => form.degree),
      random,
    );
    const run = yield* followDirectly(plain, forms, totalDegreeStart(forms, random));
    if (isFinished(run))
      return {
        forms,
        roots: run.paths.flatMap((path) => (path.ending ? [path.ending.point] : [])),
      };
  }
  return undefined;
}

/**
 * Follows as many paths as the product of the degrees. If each ends at a simple root of its own,
 * Bézout's theorem says that there is nothing else, and nothing more is done. Otherwise all are
 * followed again from a generic system, as the endgame needs.
 */
export function* followAll(goal: Goal, target: readonly Form[], random: Random): Job<Run> {
  const first = yield* followDirectly(goal, target, totalDegreeStart(target, random));
  if (isFinished(first) || isLate(first.task)) return first;
  const start = yield* solveGeneric(goal, target, random);
  if (!start) return first;
  const second = yield* followDirectly(goal, target, start);
  if (isLate(second.task) && !isFinished(second)) return first;
  yield* playEndgame(second.task, second.paths);
  return second;
}
