import { dot } from "@ai-em/numeric";
import { alternate } from "../algebra/alternate.js";
import type { Task } from "./types.js";

/** On whitened columns, least squares is a dot product with each. */
export function leastSquares({ columns, responses }: Pick<Task, "columns" | "responses">) {
  return Float64Array.from(columns, (column) => dot(column, responses) / responses.length);
}

/** The alternating minimisation of Algorithm 1, from least squares on the rows as they stand. */
export function hardEm(task: Task): ArrayLike<number> {
  return alternate(task.columns, task.responses, [leastSquares(task)], task.rule).coefficients;
}
