import { AiEmError } from "@ai-em/numeric";
import {
  add,
  constant,
  createPolynomial,
  degree,
  type Field,
  lex,
  multiply,
  negate,
  type Polynomial,
  rational,
  substitute,
  type Term,
  variable,
} from "@ai-em/polynomial";
import { type Arithmetic, elementaryFromComplete, elementaryFromPowerSums } from "./newton.js";
import {
  binomial,
  checkPartitionCount,
  type Orbits,
  readKey,
  timesElementary,
} from "./partitions.js";

/** A family of symmetric polynomials in which every other can be written. */
export type SymmetricBasis = "elementary" | "power-sum" | "complete";

const LETTERS: Record<SymmetricBasis, string> = {
  elementary: "e",
  "power-sum": "p",
  complete: "h",
};

/** The coefficient that f has on each orbit of monomials, or nothing if f is not symmetric. */
function collectOrbits<T>({ field, terms }: Polynomial<T>): Map<string, T> | undefined {
  const coefficients = new Map<string, T>();
  let expected = 0n;
  for (const { coefficient, exponents } of terms) {
    const falling = exponents.toSorted((a, b) => b - a);
    const known = coefficients.get(falling.join());
    if (known === undefined) {
      coefficients.set(falling.join(), coefficient);
      expected += orbitSize(falling);
    } else if (!field.equals(known, coefficient)) return undefined;
  }
  return expected === BigInt(terms.length) ? coefficients : undefined;
}

function orbitSize(falling: readonly number[]): bigint {
  let size = 1n;
  for (const value of new Set(falling)) {
    const end = falling.lastIndexOf(value) + 1;
    size *= binomial(end, end - falling.indexOf(value));
  }
  return size;
}

/** Whether f is unchanged by every permutation of its variables. Coefficients must agree exactly. */
export function isSymmetric<T>(f: Polynomial<T>): boolean {
  return collectOrbits(f) !== undefined;
}

/**
 * Writes a symmetric polynomial in n variables as a polynomial in e1 … en, p1 … pn or h1 … hn.
 * For power sums over a prime field, the prime must exceed n or the degree.
 *
 * @example
 * rewriteSymmetric(parsePolynomial("x^2 + y^2"), "elementary"); // e1^2 - 2*e2
 */
export function rewriteSymmetric<T>(f: Polynomial<T>, basis: SymmetricBasis): Polynomial<T> {
  if (!Object.hasOwn(LETTERS, basis)) {
    const message = `The basis must be one of ${Object.keys(LETTERS).join(", ")}, not ${JSON.stringify(basis)}.`;
    throw new AiEmError("invalid-option", message);
  }
  const orbits = collectOrbits(f);
  if (!orbits) {
    const message = `The polynomial is not symmetric in ${f.variables.join(", ")}.`;
    throw new AiEmError("not-symmetric", message);
  }
  const { field } = f;
  const highest = Math.max(degree(f), 0);
  checkPartitionCount(highest, f.variables.length);
  const names = f.variables.map((_, i) => `${LETTERS[basis]}${i + 1}`);
  const rewritten = createPolynomial(field, names, toElementary(field, orbits));
  if (basis === "elementary") return rewritten;
  const generators = names.slice(0, highest).map((name) => variable(field, names, name));
  const convert = basis === "complete" ? elementaryFromComplete : elementaryFromPowerSums;
  const elementary = convert(polynomialArithmetic(field, names), generators);
  return substitute(rewritten, Object.fromEntries(elementary.map((e, i) => [names[i], e])));
}

/**
 * Gauss's algorithm: e₁^(a₁−a₂)·e₂^(a₂−a₃)··· has the lex leading term x^a, so a multiple of it
 * takes the leading term away. Empties `orbits`.
 */
function toElementary<T>(field: Field<T>, orbits: Map<string, T>): Term<T>[] {
  const products = new Map<string, Orbits>();
  const terms: Term<T>[] = [];
  while (orbits.size > 0) {
    const leading = [...orbits.keys()].map(readKey).reduce((a, b) => (lex(a, b) > 0 ? a : b));
    const coefficient = orbits.get(leading.join()) as T;
    if (!field.isZero(coefficient)) {
      terms.push({ coefficient, exponents: leading.map((a, i) => a - (leading[i + 1] ?? 0)) });
      for (const [key, count] of productLedBy(leading, products)) {
        const part = field.multiply(coefficient, field.fromRational(rational(count)));
        orbits.set(key, field.subtract(orbits.get(key) ?? field.zero, part));
      }
    }
    orbits.delete(leading.join());
  }
  return terms;
}

/** The product of elementary polynomials whose leading exponents are `leading`. */
function productLedBy(leading: readonly number[], known: Map<string, Orbits>): Orbits {
  const key = leading.join();
  const k = leading.filter((exponent) => exponent === leading[0]).length;
  if (!leading[0]) return new Map([[key, 1n]]);
  const lowered = leading.map((exponent, i) => (i < k ? exponent - 1 : exponent));
  const product = known.get(key) ?? timesElementary(productLedBy(lowered, known), k);
  known.set(key, product);
  return product;
}

function polynomialArithmetic<T>(field: Field<T>, names: string[]): Arithmetic<Polynomial<T>> {
  return {
    characteristic: field.characteristic,
    zero: constant(field, names, field.zero),
    add,
    negate,
    multiply,
    fromRational: (value) => constant(field, names, field.fromRational(value)),
  };
}
