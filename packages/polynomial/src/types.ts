/** An exact fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A complex number in doubles. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** The arithmetic of coefficients. */
export interface Field<T> {
  /** `"doubles"`, `"complex"`, `"rationals"`, or `"GF(p)"` with the prime filled in. */
  readonly name: string;
  /** The prime of a prime field, and 0 otherwise. */
  readonly characteristic: number;
  readonly zero: T;
  readonly one: T;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  multiply(a: T, b: T): T;
  divide(a: T, b: T): T;
  negate(a: T): T;
  isZero(a: T): boolean;
  equals(a: T, b: T): boolean;
  fromRational(value: Rational): T;
  format(a: T): string;
}

/** A coefficient times a monomial, which has one exponent for each variable. */
export interface Term<T> {
  readonly coefficient: T;
  readonly exponents: readonly number[];
}

/** A sum of terms: none is zero, no two share a monomial, and they fall in graded reverse lex order. */
export interface Polynomial<T> {
  readonly field: Field<T>;
  readonly variables: readonly string[];
  readonly terms: readonly Term<T>[];
}

/** Equations `f = 0` over one field and one list of variables. */
export interface PolynomialSystem<T> {
  readonly field: Field<T>;
  readonly variables: readonly string[];
  readonly equations: readonly Polynomial<T>[];
}
