import { grevlex, type MonomialOrder, type Polynomial } from "@ai-em/polynomial";
import type { Budget } from "../budget.js";
import { createWorkspace, f4, interreduce, type ModularSystem } from "../f4/f4.js";
import { modularRemainder } from "../f4/remainder.js";
import { leadingMonomials, minimalGenerators } from "../monomials/exponents.js";
import {
  dehomogeniseSupport,
  homogeneousRing,
  homogeniseSupport,
} from "../monomials/homogenise.js";
import { createAlgebra, createStaircase } from "../quotient/algebra.js";
import { fglm } from "../quotient/fglm.js";
import { type Engine, joinTerms, splitTerms } from "./engine.js";

/** The algorithms over a prime field, none of which involves chance. */
export function createPrimeEngine(
  base: Omit<Polynomial<number>, "terms">,
  budget: Budget,
): Engine<number> {
  const prime = base.field.characteristic;
  const variableCount = base.variables.length;

  function read(polynomials: readonly Polynomial<number>[], order: MonomialOrder): ModularSystem {
    const parts = polynomials.map((f) => splitTerms(f, order));
    return {
      prime,
      supports: parts.map(({ support }) => support),
      coefficients: parts.map(({ coefficients }) => Int32Array.from(coefficients)),
    };
  }

  const write = ({ supports, coefficients }: ModularSystem): Polynomial<number>[] =>
    supports.map((support, i) => joinTerms(base, support, coefficients[i]));

  return {
    proves: true,
    gradedBasis: (polynomials) =>
      write(f4({ variableCount, order: grevlex }, read(polynomials, grevlex), budget)),

    homogenisedBasis(polynomials, order) {
      const system = read(polynomials, order);
      const homogeneous = { ...system, supports: system.supports.map(homogeniseSupport) };
      const basis = f4(homogeneousRing(variableCount, order), homogeneous, budget);
      const supports = basis.supports.map(dehomogeniseSupport);
      const minimal = minimalGenerators([...supports.keys()], (source) => supports[source][0]);
      const workspace = createWorkspace({ variableCount, order }, supports, budget);
      return write(interreduce(workspace, basis, minimal));
    },

    fglm(basis, from, to) {
      const system = read(basis, from);
      const leading = leadingMonomials(system.supports);
      const staircase = createStaircase({ variableCount, order: from }, leading, budget);
      return write(fglm(createAlgebra(staircase, system, budget), to, budget));
    },

    remainder(f, basis, order) {
      const ring = { variableCount, order };
      const { support, coefficients } = modularRemainder(ring, read([...basis, f], order), budget);
      return joinTerms(base, support, coefficients);
    },
  };
}
