import { evaluateMonomials } from "../newton/precise.js";
import { oncePerPrecision } from "../precision/ladder.js";
import { solveInPlace } from "../precision/linear.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Homotopy } from "../system/forms.js";
import type { TorusPoint } from "./point.js";
import { shiftsAt, type Terms, termsOf } from "./terms.js";

/** What one step of Newton's method gives. */
export interface LogStep {
  /** What to add to the logarithms of the unknowns. */
  readonly change: Wide[];
  /** The largest of those. */
  readonly size: number;
  /** The largest relative |H| before the step. */
  readonly residual: number;
  /** d(log x)/dt. */
  readonly tangent: Wide[];
}

/** Newton's method on the torus at any precision, from the exact coefficients. */
export class PreciseTorusNewton {
  private readonly target: Wide[];
  /** The start's coefficients less the target's. */
  private readonly rates: Wide[];
  private readonly wholes: Wide[];
  private shifts = { orders: [] as readonly number[], values: [] as number[] };

  constructor(
    readonly terms: Terms,
    readonly arithmetic: Arithmetic,
  ) {
    const { from, subtract } = arithmetic;
    this.target = terms.all.map(({ target }) => from(target.re, target.im));
    this.rates = terms.all.map(({ start }, k) =>
      subtract(from(start.re, start.im), this.target[k]),
    );
    this.wholes = Array.from({ length: terms.degree + 1 }, (_, k) => from(k, 0));
  }

  /** The coefficient of each term at t. */
  coefficientsAt(t: Wide): Wide[] {
    return this.rates.map((rate, k) => this.arithmetic.multiplyAdd(t, rate, this.target[k]));
  }

  /** The monomial of each term, scaled as Newton's method in doubles scales it. */
  private monomialsAt({ digits, orders }: TorusPoint): Wide[] {
    const { arithmetic, terms } = this;
    if (orders.some((order, j) => order !== this.shifts.orders[j]))
      this.shifts = { orders, values: shiftsAt(terms, orders) };
    const { values } = this.shifts;
    const monomials = evaluateMonomials(arithmetic, terms.table, digits);
    return terms.all.map((term, k) => arithmetic.shift(monomials[term.monomial], values[k]));
  }

  /** One step, with the coefficients at some t. `undefined` if the Jacobian is singular. */
  step(point: TorusPoint, coefficients: readonly Wide[]): LogStep | undefined {
    const { add, multiply, multiplyAdd, negate, shift, size, zero } = this.arithmetic;
    const { n, all, rows, degrees } = this.terms;
    const monomials = this.monomialsAt(point);
    let residual = 0;
    const matrix = degrees.map((degree, i) => {
      const row = new Array<Wide>(n + 2).fill(zero);
      let total = 0;
      for (let k = rows[i]; k < rows[i + 1]; k++) {
        const { exponents, unknowns } = all[k];
        const term = multiply(coefficients[k], monomials[k]);
        for (const j of unknowns) {
          row[j] =
            exponents[j] === 1
              ? add(row[j], term)
              : multiplyAdd(this.wholes[exponents[j]], term, row[j]);
        }
        row[n] = add(row[n], term);
        row[n + 1] = multiplyAdd(this.rates[k], monomials[k], row[n + 1]);
        total += size(term);
      }
      residual = Math.max(residual, size(row[n]) / (total * degree));
      const order = Math.round(Math.log2(total));
      return row.map((entry) => shift(entry, -order));
    });
    if (!Number.isFinite(residual) || !solveInPlace(this.arithmetic, matrix)) return undefined;
    const change = matrix.map((row) => negate(row[n]));
    const tangent = matrix.map((row) => negate(row[n + 1]));
    const step = { change, size: Math.max(...change.map(size)), residual, tangent };
    return Number.isFinite(step.size) ? step : undefined;
  }
}

/** Newton's method on the torus at a higher precision, compiled when it is first needed. */
export const preciseTorusNewton = /* @__PURE__ */ oncePerPrecision(
  (homotopy: Homotopy, arithmetic) => new PreciseTorusNewton(termsOf(homotopy), arithmetic),
);
