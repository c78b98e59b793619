import { createMonomialTable, type MonomialTable } from "@ai-em/polynomial";
import { solveInPlace } from "../precision/linear.js";
import type { Point } from "../precision/points.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Form, Homotopy } from "../system/forms.js";

/** One term of one partial derivative. */
interface Partial {
  readonly column: number;
  readonly monomial: number;
  readonly coefficient: Wide;
}

/** What one step of Newton's method gives. */
export interface Step {
  readonly point: Wide[];
  /** The largest change of a coordinate. */
  readonly size: number;
  /** The largest |H| before the step. */
  readonly residual: number;
  /** dx/dt, if it was asked for. */
  readonly tangent: Wide[];
  /** The greatest row sum of |J⁻¹|, if it was asked for. */
  readonly inverseNorm: number;
}

/** Every monomial of a table at a point. */
export function evaluateMonomials(
  { multiply, one }: Arithmetic,
  { parents, factors }: MonomialTable,
  point: Point,
): Wide[] {
  const values = [one];
  for (let k = 1; k < parents.length; k++) {
    values.push(
      parents[k] === 0 ? point[factors[k]] : multiply(values[parents[k]], point[factors[k]]),
    );
  }
  return values;
}

/** The largest value of any form at a point. */
export function largestValue(arithmetic: Arithmetic, forms: readonly Form[], point: Point): number {
  const { adopt, from, multiplyAdd, size, zero } = arithmetic;
  const table = createMonomialTable(point.length);
  const entries = forms.map(({ terms }) => terms.map((term) => table.indexOf(term.exponents)));
  const monomials = evaluateMonomials(arithmetic, table, point.map(adopt));
  const values = forms.map(({ terms }, i) =>
    terms.reduce(
      (sum, { re, im }, k) => multiplyAdd(from(re, im), monomials[entries[i][k]], sum),
      zero,
    ),
  );
  return values.reduce<number>((most, value) => Math.max(most, size(value)), 0);
}

/** Newton's method for a homotopy at any precision, from its exact coefficients. */
export class PreciseNewton {
  private readonly table: MonomialTable;
  private readonly rows: { target: Partial[]; start: Partial[]; inverseDegree: Wide }[];

  constructor(
    { target, start }: Homotopy,
    readonly arithmetic: Arithmetic,
  ) {
    this.table = createMonomialTable(target.length + 1);
    this.rows = target.map((form, i) => ({
      target: this.differentiate(form),
      start: this.differentiate(start[i]),
      inverseDegree: arithmetic.invert(arithmetic.from(form.degree, 0)),
    }));
  }

  private differentiate({ terms }: Form): Partial[] {
    const { from, multiply } = this.arithmetic;
    return terms.flatMap(({ re, im, exponents }) => {
      const value = from(re, im);
      return exponents.flatMap((exponent, column) => {
        if (exponent === 0) return [];
        const monomial = this.table.indexOf(exponents.with(column, exponent - 1));
        return { column, monomial, coefficient: multiply(value, from(exponent, 0)) };
      });
    });
  }

  /** One step at t, with coordinate `chart` held fixed. `undefined` if the Jacobian is singular. */
  step(point: Point, t: Wide, chart: number, also?: "tangent" | "inverse"): Step | undefined {
    const { multiply, multiplyAdd, negate, one, size, subtract, zero } = this.arithmetic;
    const n = this.rows.length;
    const monomials = evaluateMonomials(this.arithmetic, this.table, point);
    const gradient = (partials: readonly Partial[]): Wide[] => {
      const sums = point.map(() => zero);
      for (const { column, monomial, coefficient } of partials) {
        sums[column] = multiplyAdd(coefficient, monomials[monomial], sums[column]);
      }
      return sums;
    };
    const needsStart = also === "tangent" || size(t) > 0;
    let residual = 0;
    const rows = this.rows.map(({ target, start, inverseDegree }, i) => {
      // Euler's identity: x·∇f = degree·f.
      const valueFrom = (sums: readonly Wide[]): Wide =>
        multiply(
          sums.reduce((sum, entry, j) => multiplyAdd(entry, point[j], sum), zero),
          inverseDegree,
        );
      const base = gradient(target);
      const change = needsStart ? gradient(start).map((entry, j) => subtract(entry, base[j])) : [];
      const row = needsStart ? base.map((entry, j) => multiplyAdd(t, change[j], entry)) : base;
      row.push(valueFrom(row));
      row.splice(chart, 1);
      residual = Math.max(residual, size(row[n]));
      if (also === "tangent") row.push(valueFrom(change));
      if (also === "inverse") for (let j = 0; j < n; j++) row.push(i === j ? one : zero);
      return row;
    });
    if (!solveInPlace(this.arithmetic, rows)) return undefined;
    const column = (j: number): Wide[] => rows.map((row) => row[j]).toSpliced(chart, 0, zero);
    const correction = column(n);
    const rowSum = (row: Wide[]): number =>
      row.slice(n + 1).reduce<number>((sum, z) => sum + size(z), 0);
    const step = {
      point: point.map((value, j) => subtract(value, correction[j])),
      size: Math.max(...correction.map(size)),
      residual,
      tangent: also === "tangent" ? column(n + 1).map(negate) : [],
      inverseNorm: also === "inverse" ? Math.max(...rows.map(rowSum)) : Number.NaN,
    };
    return Number.isFinite(step.size) ? step : undefined;
  }
}
