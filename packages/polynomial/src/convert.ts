import { PolynomialError } from "./errors.js";
import { complex, doubles } from "./fields/floating.js";
import { numberToRational, rationals } from "./fields/rationals.js";
import type { SolvableSystem } from "./solver.js";
import type { Complex, Field, Polynomial, PolynomialSystem, Rational } from "./types.js";

function converter<S, T>(from: Field<S>, to: Field<T>): (value: S) => T {
  if (from.name === to.name) return (value) => value as unknown as T;
  if (from.name === rationals.name) return (value) => to.fromRational(value as Rational);
  if (from.name === doubles.name) {
    if (to.name === complex.name) return (value) => ({ re: value, im: 0 }) as T;
    return (value) => to.fromRational(numberToRational(value as number));
  }
  if (from.name === complex.name) {
    const fromReal = converter(doubles, to);
    return (value) => {
      if ((value as Complex).im === 0) return fromReal((value as Complex).re);
      throw new PolynomialError("no-conversion", `${from.format(value)} is not in the ${to.name}.`);
    };
  }
  throw new PolynomialError("no-conversion", `There is no map from ${from.name} to ${to.name}.`);
}

/**
 * The same polynomial over another field. A double counts as the exact fraction that it holds, so
 * only the way from rationals to doubles or complex numbers rounds. Nothing leaves a prime field,
 * and only real values leave the complex numbers.
 */
export function convertPolynomial<S, T>(f: Polynomial<S>, field: Field<T>): Polynomial<T> {
  const convert = converter(f.field, field);
  const terms = f.terms
    .map(({ coefficient, exponents }) => ({ coefficient: convert(coefficient), exponents }))
    .filter((term) => !field.isZero(term.coefficient));
  return { field, variables: f.variables, terms };
}

/** {@link convertPolynomial} for every equation. */
export function convertSystem<S, T>(
  system: PolynomialSystem<S> | SolvableSystem,
  field: Field<T>,
): PolynomialSystem<T> {
  const { variables, equations } = system as PolynomialSystem<S>;
  return { field, variables, equations: equations.map((f) => convertPolynomial(f, field)) };
}
