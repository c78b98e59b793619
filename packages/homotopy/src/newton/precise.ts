import { createMonomialTable, type MonomialTable } from "@ai-em/polynomial";
import { oncePerPrecision } from "../precision/ladder.js";
import { solveInPlace } from "../precision/linear.js";
import type { Point } from "../precision/points.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Form } from "../system/forms.js";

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
  /** The greatest row sum of |J⁻¹|. */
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

/** Forms at any precision, from their exact coefficients, with Newton's method for n of them. */
export class PreciseForms {
  private readonly table: MonomialTable;
  private readonly rows: { partials: Partial[]; inverseDegree: Wide }[];

  constructor(
    forms: readonly Form[],
    private readonly arithmetic: Arithmetic,
  ) {
    this.table = createMonomialTable(forms[0].terms[0].exponents.length);
    this.rows = forms.map((form) => ({
      partials: this.differentiate(form),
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

  /** For each form, its gradient and then its value. */
  private evaluate(point: Point): Wide[][] {
    const { multiply, multiplyAdd, zero } = this.arithmetic;
    const monomials = evaluateMonomials(this.arithmetic, this.table, point);
    return this.rows.map(({ partials, inverseDegree }) => {
      const row = point.map(() => zero);
      for (const { column, monomial, coefficient } of partials) {
        row[column] = multiplyAdd(coefficient, monomials[monomial], row[column]);
      }
      // Euler's identity: x·∇f = degree·f.
      const sum = row.reduce((total, entry, j) => multiplyAdd(entry, point[j], total), zero);
      row.push(multiply(sum, inverseDegree));
      return row;
    });
  }

  /** The largest value of any form at a point. */
  largestValue(point: Point): number {
    const { adopt, size } = this.arithmetic;
    const rows = this.evaluate(point.map(adopt));
    return rows.reduce((most, row) => Math.max(most, size(row[point.length])), 0);
  }

  /** One step, with coordinate `chart` held fixed. `undefined` if the Jacobian is singular. */
  step(point: Point, chart: number): Step | undefined {
    const { one, size, subtract, zero } = this.arithmetic;
    const rows = this.evaluate(point);
    const n = rows.length;
    let residual = 0;
    rows.forEach((row, i) => {
      row.splice(chart, 1);
      residual = Math.max(residual, size(row[n]));
      for (let j = 0; j < n; j++) row.push(i === j ? one : zero);
    });
    if (!solveInPlace(this.arithmetic, rows)) return undefined;
    const correction = rows.map((row) => row[n]).toSpliced(chart, 0, zero);
    const rowSum = (row: Wide[]): number =>
      row.slice(n + 1).reduce<number>((sum, z) => sum + size(z), 0);
    const step = {
      point: point.map((value, j) => subtract(value, correction[j])),
      size: Math.max(...correction.map(size)),
      residual,
      inverseNorm: Math.max(...rows.map(rowSum)),
    };
    return Number.isFinite(step.size) ? step : undefined;
  }
}

/** Forms at a higher precision, compiled when they are first needed. */
export const preciseForms = /* @__PURE__ */ oncePerPrecision(
  (forms: readonly Form[], arithmetic) => new PreciseForms(forms, arithmetic),
);
