import { PolynomialError } from "../errors.js";
import { faultAt, type Place } from "./text/tokens.js";

/** Limits that keep a short text from causing unbounded work. Each is checked before the work. */
export interface ParseLimits {
  /** The greatest exponent as written, and the greatest degree after expansion. Default 1,000. */
  readonly maxExponent?: number;
  /** The deepest nesting of brackets and powers. Default 100, and at most 1,000. */
  readonly maxDepth?: number;
  /** The most products of terms formed to multiply brackets out, in all. Default 250,000. */
  readonly maxExpansion?: number;
  /** The most decimal digits in a numerator or denominator. Default 2,000. */
  readonly maxDigits?: number;
  /** The most variables. Default 500. */
  readonly maxVariables?: number;
}

/** Every limit with its value. */
export type Limits = Required<ParseLimits>;

const DEFAULTS: Limits = {
  maxExponent: 1000,
  maxDepth: 100,
  maxExpansion: 250_000,
  maxDigits: 2000,
  maxVariables: 500,
};

/** The parser recurses, and this depth is safe on the stacks of Node and of browsers. */
const DEEPEST = 1000;

/** Fills in the defaults and refuses senseless limits. */
export function resolveLimits(given: ParseLimits): Limits {
  const limits = { ...DEFAULTS };
  for (const option of Object.keys(DEFAULTS) as (keyof Limits)[]) {
    const value = given[option] ?? DEFAULTS[option];
    if (!(value >= 0) || (option === "maxDepth" && value > DEEPEST)) {
      const range = option === "maxDepth" ? `from 0 to ${DEEPEST}` : "that is not negative";
      throw new PolynomialError(
        "bad-option",
        `\`${option}\` must be a number ${range}, not ${value}.`,
      );
    }
    limits[option] = value;
  }
  return limits;
}

const SUBJECTS: Record<keyof Limits, string> = {
  maxExponent: "this exponent or degree is",
  maxDepth: "the depth of nesting is",
  maxExpansion: "the work of multiplying this out, in products of terms, is",
  maxDigits: "the number of digits in a coefficient is",
  maxVariables: "the number of variables is",
};

/** Throws at `place` if `amount` is past a limit. */
export function checkLimit(
  limits: Limits,
  option: keyof Limits,
  amount: number,
  place: Place,
): void {
  const limit = limits[option];
  if (amount <= limit) return;
  const cause = `${SUBJECTS[option]} over the limit of ${limit}. The option \`${option}\` raises it.`;
  throw faultAt(place, cause, { limit, option });
}
