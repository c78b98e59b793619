import { LimitError } from "@ai-em/numeric";
import { degree, type PolynomialSystem } from "@ai-em/polynomial";
import { GroebnerError } from "./errors.js";

/** Exponents are 32-bit integers, and those of a basis can be well above those of its input. */
const MAX_DEGREE = 2 ** 20;

/** Refuses a polynomial whose exponents could overflow. */
export function checkDegree(value: number): void {
  if (value <= MAX_DEGREE) return;
  throw new LimitError(`A polynomial has degree ${value}, and the limit is ${MAX_DEGREE}.`, {
    limit: MAX_DEGREE,
  });
}

/**
 * Refuses a system whose total degree, Bézout's bound on its roots, is past a limit. Equations
 * beyond the number of unknowns only help, so those of lowest degree count.
 */
export function checkTotalDegree<T>(system: PolynomialSystem<T>, limit: number): void {
  const degrees = system.equations.filter((f) => f.terms.length > 0).map((f) => degree(f));
  degrees.forEach(checkDegree);
  const lowest = degrees.sort((a, b) => a - b).slice(0, system.variables.length);
  const total = lowest.reduce((product, factor) => product * factor, 1);
  if (total <= limit) return;
  throw new LimitError(
    `The degrees of the equations multiply to ${total}, and the limit is ${limit}. ` +
      "The option `maxTotalDegree` raises it.",
    { limit, option: "maxTotalDegree" },
  );
}

/** Returns the seed that the user set, or else the default. */
export function readSeed(seed: number | undefined = 0): number {
  if (Number.isFinite(seed)) return seed;
  throw new GroebnerError("invalid-option", `seed must be a finite number, not ${seed}.`);
}
