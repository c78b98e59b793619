import {
  type Complex,
  createPolynomial,
  numberToRational,
  type PolynomialSystem,
  type Rational,
  rationals,
} from "@ai-em/polynomial";

/**
 * A rational system with one more unknown, which comes first and stands for i. Its roots with
 * that unknown equal to i are those of `system`, and the rest are their conjugates.
 */
export function adjoinImaginaryUnit(system: PolynomialSystem<Complex>): PolynomialSystem<Rational> {
  // Longer than any other name, so it is none of them.
  const variables = [`i${system.variables.join("")}`, ...system.variables];
  const equations = system.equations.map(({ terms }) =>
    terms.flatMap(({ coefficient: { re, im }, exponents }) =>
      [re, im].map((part, power) => ({
        coefficient: numberToRational(part),
        exponents: [power, ...exponents],
      })),
    ),
  );
  const definition = [2, 0].map((power) => ({
    coefficient: rationals.one,
    exponents: [power, ...system.variables.map(() => 0)],
  }));
  return {
    field: rationals,
    variables,
    equations: [...equations, definition].map((terms) =>
      createPolynomial(rationals, variables, terms),
    ),
  };
}

/** The real and the imaginary part of each equation. They have the same real roots as `system`. */
export function separateParts(system: PolynomialSystem<Complex>): PolynomialSystem<Rational> {
  const { variables } = system;
  const equations = system.equations.flatMap(({ terms }) =>
    (["re", "im"] as const).map((part) =>
      terms.map((term) => ({ ...term, coefficient: numberToRational(term.coefficient[part]) })),
    ),
  );
  return {
    field: rationals,
    variables,
    equations: equations.map((terms) => createPolynomial(rationals, variables, terms)),
  };
}
