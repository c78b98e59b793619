import { convertSystem } from "../convert.js";
import { createPolynomial } from "../create.js";
import { complex } from "../fields/floating.js";
import { rational, rationals } from "../fields/rationals.js";
import type { Solution, SolvableSystem } from "../solver.js";
import type { Complex, Field, PolynomialSystem, Rational, Term } from "../types.js";
import { resolveLimits } from "./limits.js";
import { chooseUnknowns } from "./meanings.js";
import { takeNotes } from "./notes/notes.js";
import { checkCharacteristic, isFloating, isImaginary, type ParseOptions } from "./parse.js";
import { restrict } from "./restrict.js";
import { readScript } from "./text/read.js";
import { type Expansion, expand } from "./value/evaluate.js";

/** Equations as a polynomial system that says exactly the same. */
export interface ParsedEquations<System = SolvableSystem> {
  /**
   * The system to solve. After the unknowns it may have helper variables, each with an equation: a
   * square root, and the inverse of the product of the denominators, which keeps poles out.
   */
  readonly system: System;
  /** The unknowns of the equations as they were written. */
  readonly unknowns: readonly string[];
  /** Each place where the text may mean something else than was read. Show them to the user. */
  readonly notes: readonly string[];
  /** Turns a solution of `system` into that of the equations, in `unknowns` alone. */
  restrict<S extends Solution>(solution: S): S;
}

/** Each exact root doubles the solver's work. Any more are rounded. */
const MOST_RADICALS = 3;

/** The numerators, with s² = n for each root s of n, and t·D = 1 for the denominators D (Rabinowitsch). */
function withHelpers<T>(
  { numerators, poles, radicands }: Expansion<T>,
  field: Field<T>,
  unknowns: readonly string[],
): PolynomialSystem<T> {
  const roots = radicands.map((radicand) => `sqrt(${radicand})`);
  const variables = [...unknowns, ...roots, ...(poles ? ["(1/D)"] : [])];
  const kept = unknowns.length + roots.length;
  const widen = (terms: readonly Term<T>[], last: number): Term<T>[] =>
    terms.map(({ coefficient, exponents }) => ({
      coefficient,
      exponents: variables.map((_, j) => (j < kept ? exponents[j] : last)),
    }));
  const zeros = variables.map(() => 0);
  const minus = (value: bigint): Term<T> => ({
    coefficient: field.fromRational(rational(-value)),
    exponents: zeros,
  });
  const sums = [
    ...numerators.map(({ terms }) => widen(terms, 0)),
    ...radicands.map((radicand, k) => [
      { coefficient: field.one, exponents: zeros.with(unknowns.length + k, 2) },
      minus(radicand),
    ]),
    ...(poles ? [[...widen(poles.terms, 1), minus(1n)]] : []),
  ];
  return {
    field,
    variables,
    equations: sums.map((terms) => createPolynomial(field, variables, terms)),
  };
}

/**
 * Reads equations as people write or paste them. Beyond {@link parseSystem} it takes unknowns in
 * denominators and irrational constants, chooses the field, and notes what may be a slip.
 *
 * @throws {@link ParseError} with the position, for any text that gives no system.
 * @example
 * const { system, restrict } = parseEquations("1/x + 1/y = a, x = sqrt(2) y", { parameters: { a: 3 } });
 * const { roots } = restrict(solve(system));
 */
export function parseEquations(
  input: string | readonly string[],
  options?: Omit<ParseOptions, "field"> & { readonly field?: undefined },
): ParsedEquations;
/** Over a given field, names are read as {@link parseSystem} reads them, and no root is a helper. */
export function parseEquations<T>(
  input: string | readonly string[],
  options: ParseOptions<T> & { readonly field: Field<T> },
): ParsedEquations<PolynomialSystem<T>>;
export function parseEquations(
  input: string | readonly string[],
  options: Omit<ParseOptions, "field"> & { readonly field?: Field<unknown> | undefined } = {},
): ParsedEquations<PolynomialSystem<unknown>> {
  const { field, variables } = options;
  const limits = resolveLimits(options);
  const script = readScript(input, options, limits);
  checkCharacteristic(script, field ?? rationals);
  const reading = field ? (field.name === complex.name ? "unit" : "none") : "likely";
  const unknowns = chooseUnknowns(script, variables, reading, limits);
  const isComplex = field ? reading === "unit" : isImaginary(script, unknowns);
  const working = (isComplex ? complex : rationals) as Field<Rational | Complex>;
  const licence = {
    denominators: true,
    rounding: !field || isFloating(field),
    radicals: field || isComplex ? 0 : MOST_RADICALS,
  };
  const expansion = expand(script, { field: working, unknowns }, licence, limits);
  const system = convertSystem(withHelpers(expansion, working, unknowns), field ?? working);
  const isDeclared = (variables ?? script.header?.variables) !== undefined;
  return {
    system,
    unknowns,
    notes: takeNotes({ script, unknowns, isDeclared, rounded: expansion.rounded }),
    restrict: (solution) =>
      restrict(solution, system as SolvableSystem, unknowns.length, expansion),
  };
}
