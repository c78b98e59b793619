import {
  grevlex,
  type MonomialOrder,
  type Polynomial,
  type Rational,
  rational,
} from "@ai-em/polynomial";
import type { Budget } from "../budget.js";
import { type IntegerPolynomial, overCommonDenominator } from "../exact/integers.js";
import { liftBasis } from "../exact/lift-basis.js";
import { type Combination, NormalForms } from "../exact/normal-forms.js";
import { containsAll, isBasisContaining } from "../exact/prove.js";
import { makeMonic } from "../f4/block.js";
import type { Ring } from "../f4/f4.js";
import { createBasisImages, reduceSystem } from "../f4/images.js";
import { minimalGenerators } from "../monomials/exponents.js";
import {
  dehomogeniseSupport,
  homogeneousRing,
  homogeniseSupport,
} from "../monomials/homogenise.js";
import { createAlgebra, createStaircase } from "../quotient/algebra.js";
import { fglm } from "../quotient/fglm.js";
import { type Engine, joinTerms, splitTerms } from "./engine.js";

/** A non-zero polynomial, scaled to integer coefficients. */
export function clearDenominators(
  f: Polynomial<Rational>,
  order: MonomialOrder,
): IntegerPolynomial {
  const { support, coefficients } = splitTerms(f, order);
  return { support, coefficients: overCommonDenominator(coefficients).numerators };
}

/** The algorithms over the rationals, which work modulo many primes and then check the result. */
export function createRationalEngine(
  base: Omit<Polynomial<Rational>, "terms">,
  { proves, seed }: { readonly proves: boolean; readonly seed: number },
  budget: Budget,
): Engine<Rational> {
  const variableCount = base.variables.length;
  const read = (polynomials: readonly Polynomial<Rational>[], order: MonomialOrder) =>
    polynomials.map((f) => clearDenominators(f, order));

  function writeMonic({ support, coefficients }: IntegerPolynomial): Polynomial<Rational> {
    budget.checkTime();
    const fractions = coefficients.map((coefficient) => rational(coefficient, coefficients[0]));
    return joinTerms(base, support, fractions);
  }

  function write(forms: NormalForms, f: Combination): Polynomial<Rational> {
    budget.checkTime();
    const support = f.monomials.map((monomial) => forms.table.exponents[monomial]);
    const fractions = f.numerators.map((numerator) => rational(numerator, f.denominator));
    return joinTerms(base, support, fractions);
  }

  /**
   * For homogeneous input the check is a proof (Arnold's theorem). It shows that the result is a
   * Gröbner basis of an ideal J that holds the input's ideal I. In each degree, I is no smaller
   * than its image modulo a prime, which has the leading monomials of J. So I is J.
   */
  function computeBasis(ring: Ring, inputs: readonly IntegerPolynomial[]): IntegerPolynomial[] {
    const start = () => createBasisImages(ring, inputs, budget);
    const prove = (basis: readonly IntegerPolynomial[]) =>
      isBasisContaining(new NormalForms(ring.variableCount, basis, budget), inputs);
    return liftBasis({ inputs, seed, start, prove: proves ? prove : undefined }, budget);
  }

  function homogenisedBasis(polynomials: readonly Polynomial<Rational>[], order: MonomialOrder) {
    const inputs = read(polynomials, order).map((f) => ({
      ...f,
      support: homogeniseSupport(f.support),
    }));
    const basis = computeBasis(homogeneousRing(variableCount, order), inputs).map((f) => ({
      ...f,
      support: dehomogeniseSupport(f.support),
    }));
    const minimal = minimalGenerators(basis, (f) => f.support[0]);
    const forms = new NormalForms(variableCount, minimal, budget);
    // The reduced polynomial with the leading monomial m is m minus the remainder of m.
    return forms.divisors.map(({ monomials: [lead] }) => {
      const tail = forms.reduce({ monomials: [lead], numerators: [-1n], denominator: 1n });
      return write(forms, {
        monomials: [lead, ...tail.monomials],
        numerators: [tail.denominator, ...tail.numerators],
        denominator: tail.denominator,
      });
    });
  }

  return {
    proves,
    homogenisedBasis,

    gradedBasis(polynomials) {
      if (proves) return homogenisedBasis(polynomials, grevlex);
      const ring = { variableCount, order: grevlex };
      return computeBasis(ring, read(polynomials, grevlex)).map(writeMonic);
    },

    fglm(basis, from, to) {
      const inputs = read(basis, from);
      const leading = inputs.map((f) => f.support[0]);
      const staircase = createStaircase({ variableCount, order: from }, leading, budget);
      const start = () => (prime: number) => {
        const system = reduceSystem(inputs, prime);
        for (const coefficients of system.coefficients) makeMonic(coefficients, prime);
        return fglm(createAlgebra(staircase, system, budget), to, budget);
      };
      // The new staircase is as large as the old, so polynomials of the ideal are a basis of it.
      const prove = (result: readonly IntegerPolynomial[]) =>
        containsAll(new NormalForms(variableCount, inputs, budget), result);
      const task = { inputs, seed, start, prove: proves ? prove : undefined };
      return liftBasis(task, budget).map(writeMonic);
    },

    remainder(f, basis, order) {
      const forms = new NormalForms(variableCount, read(basis, order), budget);
      const monomials = f.terms.map((term) => forms.table.intern(term.exponents));
      const fractions = overCommonDenominator(f.terms.map((term) => term.coefficient));
      return write(forms, forms.reduce({ monomials, ...fractions }));
    },
  };
}
