import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { AiEmError, LimitError } from "@ai-em/numeric";
import type { PolynomialSolver } from "@ai-em/polynomial";
import { usageError } from "./errors.js";

/** One of `names`, or the solver that the module at that path exports. */
export async function chooseSolver<Name extends string>(
  choice: string,
  names: readonly Name[],
): Promise<Name | PolynomialSolver> {
  if (names.includes(choice as Name)) return choice as Name;
  if (!existsSync(choice)) {
    throw usageError(`--solver ${choice} is not ${names.join(", ")} or the path of a module.`);
  }
  const blame = (what: string, error: unknown) =>
    usageError(`the solver ${choice} ${what}: ${(error as Error | undefined)?.message ?? error}`);
  const exported = await import(pathToFileURL(choice).href).catch((error) => {
    throw blame("could not be loaded", error);
  });
  // A CommonJS module's exports stand one level down.
  const values = [...Object.values(exported), ...Object.values(exported.default ?? {})];
  const solvers = isSolver(exported.default)
    ? [exported.default]
    : [...new Set(values.filter(isSolver))];
  if (solvers.length !== 1) {
    throw usageError(
      `${choice} exports ${solvers.length} solvers. Its default export should be an object with a name and a solve function.`,
    );
  }
  const [solver] = solvers;
  return {
    name: solver.name,
    capabilities: solver.capabilities,
    parallel: solver.parallel,
    solve(system, options) {
      try {
        return solver.solve(system, options);
      } catch (error) {
        throw blame("failed", error);
      }
    },
  };
}

/** The error with `advice` after it, if it is a refusal of work or a time-out. */
export function withAdvice(error: unknown, advice: string | undefined): unknown {
  if (!(error instanceof AiEmError) || advice === undefined) return error;

  const gaveUp = error instanceof LimitError || error.code === "time-budget";
  return gaveUp ? new AiEmError(error.code, `${error.message} ${advice}`) : error;
}

function isSolver(value: unknown): value is PolynomialSolver {
  const { name, solve } = (value ?? {}) as PolynomialSolver;
  return typeof name === "string" && typeof solve === "function";
}
