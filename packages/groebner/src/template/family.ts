import type { Random } from "@ai-em/numeric";
import {
  convertSystem,
  createPolynomial,
  type Polynomial,
  type PolynomialSystem,
  primeField,
  type Rational,
  substitute,
} from "@ai-em/polynomial";
import { GroebnerError } from "../errors.js";
import { TRACE_PRIME } from "./trace.js";

/**
 * The systems that a template is to solve: either any coefficients on given monomials, or a system
 * whose other variables are parameters, which may tie coefficients to each other.
 */
export type SystemFamily =
  | {
      /** For each equation, the exponents of each monomial that it may have. */
      readonly support: readonly (readonly (readonly number[])[])[];
    }
  | {
      readonly system: PolynomialSystem<Rational> | PolynomialSystem<number>;
      readonly unknowns: readonly string[];
    };

/** A random member of the family modulo a prime. It behaves as almost all real ones do. */
export function sampleFamily(family: SystemFamily, random: Random): Polynomial<number>[] {
  const field = primeField(TRACE_PRIME);
  const draw = () => 1 + random.integer(TRACE_PRIME - 1);
  const { support, system, unknowns } = (family ?? {}) as Partial<
    Extract<SystemFamily, { support: unknown }> & Extract<SystemFamily, { system: unknown }>
  >;
  if (support?.[0]?.[0]) {
    const names = support[0][0].map((_, j) => `x${j + 1}`);
    checkSquare(support.length, names.length);
    return support.map((monomials) => {
      const terms = monomials.map((exponents) => ({ coefficient: draw(), exponents }));
      return createPolynomial(field, names, terms);
    });
  }
  if (!system?.equations || !Array.isArray(unknowns)) {
    const message = "A family is { support }, with monomials in it, or { system, unknowns }.";
    throw new GroebnerError("invalid-option", message);
  }
  const stranger = unknowns.find((name) => !system.variables.includes(name));
  if (stranger !== undefined) {
    throw new GroebnerError("unknown-variable", `The system has no variable "${stranger}".`);
  }
  checkSquare(system.equations.length, unknowns.length);
  const values = system.variables.map((name): [string, Polynomial<number>] => {
    const exponents = unknowns.map((unknown) => (unknown === name ? 1 : 0));
    const coefficient = unknowns.includes(name) ? 1 : draw();
    return [name, createPolynomial(field, unknowns, [{ coefficient, exponents }])];
  });
  const { equations } = convertSystem(system, field);
  return equations.map((equation) => substitute(equation, Object.fromEntries(values)));
}

function checkSquare(equations: number, unknowns: number): void {
  if (equations === unknowns && unknowns > 0) return;
  const message = `A template needs as many equations as unknowns, not ${equations} and ${unknowns}.`;
  throw new GroebnerError("invalid-option", message);
}
