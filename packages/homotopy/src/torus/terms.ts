import { createMonomialTable, type MonomialTable } from "@ai-em/polynomial";
import { collect } from "../system/cancel.js";
import { type Exact, type Homotopy, toDouble } from "../system/forms.js";

/** An affine monomial of one equation, with its coefficient on each side of the homotopy. */
export interface Term {
  readonly exponents: readonly number[];
  /** The unknowns that occur in it. */
  readonly unknowns: readonly number[];
  /** Its entry in the table of monomials. */
  readonly monomial: number;
  readonly target: Exact;
  readonly start: Exact;
}

/** The terms of a homotopy, equation after equation. Those of the start system keep their order. */
export interface Terms {
  readonly n: number;
  readonly all: readonly Term[];
  /** Where each equation begins in `all`, and where the last one ends. */
  readonly rows: Int32Array;
  readonly degrees: readonly number[];
  /** The highest of them. */
  readonly degree: number;
  readonly table: MonomialTable;
  /** The coefficients as doubles, with real and imaginary parts in turn. */
  readonly target: Float64Array;
  readonly start: Float64Array;
  /** Digits up to this size, and down to its inverse, keep every monomial well within doubles. */
  readonly range: number;
}

const NOTHING: Exact = { re: 0, im: 0 };
/** With t down to 2^−420 and the 106 bits of a double-double, this stays clear of underflow. */
const MONOMIAL_ORDERS = 240;

const known = new WeakMap<Homotopy, Terms>();

function listTerms({ target, start }: Homotopy): Terms {
  const n = target.length;
  const table = createMonomialTable(n);
  const equations = target.map((form, i) => {
    const byMonomial = new Map<number, Term>();
    for (const [side, terms] of [
      ["start", start[i].terms],
      ["target", collect(form.terms)],
    ] as const) {
      for (const { re, im, exponents: homogeneous } of terms) {
        const exponents = homogeneous.slice(0, n);
        const monomial = table.indexOf(exponents);
        const unknowns = [...exponents.keys()].filter((j) => exponents[j] > 0);
        const blank = { exponents, unknowns, monomial, target: NOTHING, start: NOTHING };
        byMonomial.set(monomial, { ...(byMonomial.get(monomial) ?? blank), [side]: { re, im } });
      }
    }
    return [...byMonomial.values()];
  });
  const all = equations.flat();
  const rows = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) rows[i + 1] = rows[i] + equations[i].length;
  const inDoubles = (side: "target" | "start"): Float64Array =>
    Float64Array.from(all.flatMap((term) => [toDouble(term[side].re), toDouble(term[side].im)]));
  const degrees = target.map((form) => form.degree);
  const degree = Math.max(...degrees);
  const range = Math.max(2, 2 ** (MONOMIAL_ORDERS / degree));
  return {
    n,
    all,
    rows,
    degrees,
    degree,
    table,
    target: inDoubles("target"),
    start: inDoubles("start"),
    range,
  };
}

/** The terms of a homotopy, listed when they are first needed. */
export function termsOf(homotopy: Homotopy): Terms {
  const terms = known.get(homotopy) ?? listTerms(homotopy);
  known.set(homotopy, terms);
  return terms;
}

/** The power of two that the orders of a point give each term, less the highest in its equation. */
export function shiftsAt({ all, rows, n }: Terms, orders: readonly number[]): number[] {
  const shifts = all.map(({ exponents, unknowns }) =>
    unknowns.reduce((sum, j) => sum + exponents[j] * orders[j], 0),
  );
  for (let i = 0; i < n; i++) {
    let highest = Number.NEGATIVE_INFINITY;
    for (let k = rows[i]; k < rows[i + 1]; k++) highest = Math.max(highest, shifts[k]);
    for (let k = rows[i]; k < rows[i + 1]; k++) shifts[k] -= highest;
  }
  return shifts;
}

/** The power of two to move from a coordinate's digits, of this size, to its order. Mostly 0. */
export function excessOrder(range: number, size: number): number {
  return size > range || size * range < 1 ? Math.round(Math.log2(size)) : 0;
}
