import { groebnerSolver } from "@ai-em/groebner";
import { LimitError } from "@ai-em/numeric";
import type { PolynomialSolver } from "@ai-em/polynomial";

const ADVICE = 'For many roots, `solver: "homotopy"` may do better: it needs less time and memory.';

/** The Gröbner solver, whose refusals and time-outs name continuation. That one names it in turn. */
export const advisedGroebner: PolynomialSolver = {
  name: "groebner",
  solve(system, options) {
    try {
      const solution = groebnerSolver.solve(system, options);
      const reasons = solution.reasons?.map((reason) =>
        reason.includes("timeBudget") ? `${reason} ${ADVICE}` : reason,
      );
      return reasons ? { ...solution, reasons } : solution;
    } catch (error) {
      if (error instanceof LimitError) error.message += ` ${ADVICE}`;
      throw error;
    }
  },
};
