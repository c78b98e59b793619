import { AiEmError } from "@ai-em/numeric";
import type { Complex, PolynomialSystem, Rational, SolvableSystem } from "@ai-em/polynomial";
import { type Exact, type ExactTerm, toExact } from "./system/forms.js";
import type { HomotopyOptions } from "./types.js";

/** A system or an option that the solver cannot take. */
export class HomotopyError extends AiEmError {
  override readonly name: string = "HomotopyError";
}

/** The options with their defaults, and the budget as a time of day. */
export interface Settings {
  readonly seed: number;
  readonly maxPaths: number;
  readonly deadline: number;
  readonly trace: boolean;
}

const DEFAULT_SEED = 1;
const DEFAULT_MAX_PATHS = 50_000;
const FIELDS = ["rationals", "doubles", "complex"];

/** Checks the options and starts the clock. */
export function readOptions(options: HomotopyOptions): Settings {
  const {
    seed = DEFAULT_SEED,
    maxPaths = DEFAULT_MAX_PATHS,
    timeBudget = Number.POSITIVE_INFINITY,
  } = options;
  const refuse = (name: string, need: string, value: unknown): never => {
    throw new HomotopyError("bad-option", `The option \`${name}\` must be ${need}, not ${value}.`);
  };
  if (!Number.isSafeInteger(seed)) refuse("seed", "an integer", seed);
  if (typeof maxPaths !== "number" || !(maxPaths >= 1)) refuse("maxPaths", "at least 1", maxPaths);
  if (typeof timeBudget !== "number" || !(timeBudget >= 0))
    refuse("timeBudget", "a number of milliseconds", timeBudget);
  // A path is late only after the deadline, so a budget of 0 must put that in the past.
  return { seed, maxPaths, deadline: Date.now() + timeBudget - 1, trace: options.trace === true };
}

/** A finite number of any solvable field, exactly. */
export function readNumber(value: number | Rational | Complex, place: () => string): Exact {
  const exact = toExact(value ?? Number.NaN);
  const isReal = (part: unknown): boolean =>
    Number.isFinite(part) || typeof (part as Rational | undefined)?.denominator === "bigint";
  if (isReal(exact.re) && isReal(exact.im)) return exact;
  throw new HomotopyError("not-finite", `${place()} is not a finite number.`);
}

/** Refuses what is no system, as plain JavaScript may pass. */
export function checkSystem(system: { equations: unknown; field: unknown }): void {
  if (Array.isArray(system?.equations) && system.field) return;
  throw new HomotopyError(
    "not-a-system",
    "Expected a system, as from parseSystem or createSystem.",
  );
}

/** The terms of each equation, with exact coefficients. */
export function readEquations(system: SolvableSystem): ExactTerm[][] {
  checkSystem(system);
  if (!FIELDS.includes(system.field.name)) {
    throw new HomotopyError(
      "unsupported-field",
      `Continuation finds complex roots, and cannot solve a system over ${system.field.name}.`,
    );
  }
  const { equations } = system as PolynomialSystem<number | Rational | Complex>;
  return equations.map(({ terms }, i) =>
    terms.map(({ coefficient, exponents }, k) => {
      const { re, im } = readNumber(
        coefficient,
        () => `The coefficient of term ${k + 1} in equation ${i + 1}`,
      );
      return { re, im, exponents };
    }),
  );
}
