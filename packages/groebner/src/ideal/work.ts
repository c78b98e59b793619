import {
  grevlex,
  leadingTerm,
  type MonomialOrder,
  type Polynomial,
  type PolynomialSystem,
  rationals,
  type Term,
} from "@ai-em/polynomial";
import { Budget, readLimit } from "../budget.js";
import { GroebnerError } from "../errors.js";
import { checkTotalDegree, readSeed } from "../limits.js";
import { type Exponents, shifted } from "../monomials/exponents.js";
import { measureIdeal } from "../monomials/hilbert.js";
import type { Engine } from "./engine.js";
import { createPrimeEngine } from "./prime-engine.js";
import { createRationalEngine } from "./rational-engine.js";
import type { GroebnerBasis, IdealOptions } from "./types.js";

/** Bases of sparse systems far past the limit of `solve` are still quick. */
const DEFAULT_MAX_TOTAL_DEGREE = 1e7;

type Base<T> = Omit<Polynomial<T>, "terms">;

function createEngine<T>(base: Base<T>, options: IdealOptions, budget: Budget): Engine<T> {
  const { verify = "exact" } = options;
  if (verify !== "exact" && verify !== "probabilistic") {
    throw new GroebnerError(
      "invalid-option",
      `verify must be "exact" or "probabilistic", not "${verify}".`,
    );
  }
  const settings = { proves: verify === "exact", seed: readSeed(options.seed) };
  // The field says what T is, which the compiler cannot follow.
  const typed = base as Base<never>;
  if (base.field.characteristic > 0)
    return createPrimeEngine(typed, budget) as Engine<unknown> as Engine<T>;
  if (base.field.name === rationals.name)
    return createRationalEngine(typed, settings, budget) as Engine<unknown> as Engine<T>;
  throw new GroebnerError(
    "unsupported-field",
    `Gröbner bases need exact coefficients: rationals or a prime field, not ${base.field.name}. ` +
      "convertSystem(system, rationals) gives the exact values of real doubles.",
  );
}

/** Gives a plain system, which is easily passed for a basis by mistake, a clear error. */
export function checkBasis<T>(basis: GroebnerBasis<T>): void {
  if (basis.leadingMonomials?.length === basis.equations.length) return;
  throw new GroebnerError("not-a-basis", "Expected a result of groebnerBasis, not a plain system.");
}

/** Throws unless `order` puts every variable above 1, without which division would not end. */
export function checkOrder(order: MonomialOrder, variables: readonly string[]): void {
  if (typeof order !== "function") {
    throw new GroebnerError(
      "invalid-option",
      `order must be a monomial order, such as lex from @ai-em/polynomial, not "${order}".`,
    );
  }
  const one = variables.map(() => 0);
  const low = variables.find((_, i) => !(order(shifted(one, i, 1), one) > 0));
  if (low === undefined) return;
  throw new GroebnerError(
    "invalid-option",
    `The order must put ${low} above 1, so its weight cannot be negative.`,
  );
}

/** The work of one call on ideals of one ring, under one budget. */
export class IdealWork<T> {
  readonly budget: Budget;
  readonly engine: Engine<T>;
  private readonly base: Base<T>;
  private readonly maxTotalDegree: number;

  constructor({ field, variables }: Base<T>, options: IdealOptions) {
    this.base = { field, variables };
    this.budget = new Budget(options);
    this.engine = createEngine(this.base, options, this.budget);
    this.maxTotalDegree = readLimit(
      "maxTotalDegree",
      options.maxTotalDegree,
      DEFAULT_MAX_TOTAL_DEGREE,
    );
  }

  /** Every order is reached by way of graded reverse lex, in which F4 does best. */
  basis(system: PolynomialSystem<T>, order: MonomialOrder): GroebnerBasis<T> {
    checkOrder(order, system.variables);
    checkTotalDegree(system, this.maxTotalDegree);
    const equations = this.engine.gradedBasis(system.equations.filter((f) => f.terms.length > 0));
    return this.convert(describeBasis(this.base, equations, grevlex, this.engine.proves), order);
  }

  convert(basis: GroebnerBasis<T>, order: MonomialOrder): GroebnerBasis<T> {
    const { engine, budget, base } = this;
    if (order === basis.order) return basis;
    // A basis whose leading monomials stay the same is already one for the new order.
    if (basis.equations.every((f, i) => order(leadOf(f, order), basis.leadingMonomials[i]) === 0)) {
      return describeBasis(base, basis.equations, order, basis.proved);
    }
    const { dimension, degree } = this.measure(basis);
    const equations =
      dimension === 0 && degree <= budget.maxRoots
        ? engine.fglm(basis.equations, basis.order, order)
        : engine.homogenisedBasis(basis.equations, order);
    return describeBasis(base, equations, order, basis.proved && engine.proves);
  }

  /** The degree is that of the leading monomials, which is the ideal's if the order is graded. */
  measure({ leadingMonomials }: GroebnerBasis<T>): { dimension: number; degree: number } {
    return measureIdeal(leadingMonomials, this.base.variables.length, this.budget);
  }
}

function leadOf<T>(f: Polynomial<T>, order: MonomialOrder): Exponents {
  return (leadingTerm(f, order) as Term<T>).exponents;
}

/** Puts the polynomials of a reduced basis in order, and records their leading monomials. */
export function describeBasis<T>(
  { field, variables }: Base<T>,
  polynomials: readonly Polynomial<T>[],
  order: MonomialOrder,
  proved: boolean,
): GroebnerBasis<T> {
  const led = polynomials.map((f) => ({ f, lead: leadOf(f, order) }));
  led.sort((a, b) => order(a.lead, b.lead));
  const leadingMonomials = led.map(({ lead }) => lead);
  return { field, variables, equations: led.map(({ f }) => f), order, leadingMonomials, proved };
}
