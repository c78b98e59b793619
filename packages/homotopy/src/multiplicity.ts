import { createMonomialTable } from "@ai-em/polynomial";
import { taskInFrame } from "./frame.js";
import { evaluateMonomials } from "./newton/precise.js";
import { isLate, type Task } from "./path.js";
import { arithmeticFor } from "./precision/ladder.js";
import { nullSpace } from "./precision/linear.js";
import { inChart, type Located, largestCoordinate } from "./precision/points.js";
import type { Arithmetic, Wide } from "./precision/types.js";

/** Measuring the local algebra at singular points. */
export const MULTIPLICITY = {
  kind: "homotopy/multiplicity",
  stage: "multiplicities",
  leastUnit: 2,
};

/** A singular point, and how many paths end there. An isolated root's multiplicity is no more. */
export interface Order extends Located {
  readonly pathCount: number;
}

/** The multiplicity of an isolated root, or that the point is not isolated, or neither. */
export type Outcome = number | "non-isolated" | "unknown";

/** The matrices have unknowns × multiplicity columns, and the work grows with the cube of that. */
const MOST_COLUMNS = 400;
/** Past this many, a second run is cheaper. It gives the multiplicity only in a square system. */
const CHEAP_COLUMNS = 60;
/** Entries below the point's error to this power are taken for zero. */
const ZERO_POWER = 0.6;
/** A rank is trusted only if this factor parts the pivots from the rest. */
const LEAST_GAP = 2 ** 24;

/**
 * The conditions on a new functional Λ for its products yⱼ·Λ = Σᵢ λ[i·n + j]·Λᵢ to be those of one
 * functional: multiplying by yⱼ and by yₖ must commute. `basis[i]` is the λ of Λᵢ.
 */
function commutationRows(
  { negate, zero }: Arithmetic,
  basis: readonly Wide[][],
  n: number,
): Wide[][] {
  const rows: Wide[][] = [];
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < j; k++) {
      for (let m = 0; m * n < basis[basis.length - 1].length; m++) {
        const row = new Array<Wide>(n * basis.length).fill(zero);
        basis.forEach((lambda, i) => {
          row[i * n + j] = lambda[m * n + k] ?? zero;
          row[i * n + k] = negate(lambda[m * n + j] ?? zero);
        });
        rows.push(row);
      }
    }
  }
  return rows;
}

/**
 * The multiplicity is the dimension of the dual space: the differential functionals at the point
 * that vanish on the ideal. It is built order by order from Λ₀, evaluation, in the manner of
 * Mourrain's integration method; y is the offset from the point. It never stops growing on a curve.
 */
function measure(task: Task, { point, error, pathCount }: Order): Outcome {
  const n = point.length - 1;
  if (n === 1 && !task.checks) return pathCount;
  const arithmetic = arithmeticFor(16 - Math.log2(error));
  const { add, from, multiply, multiplyAdd, zero } = arithmetic;
  const chart = largestCoordinate(point);
  const centre = inChart(arithmetic, point, chart).toSpliced(chart, 1);
  const table = createMonomialTable(n);
  const equations = (task.checks ?? task.homotopy.target).map(({ terms }) =>
    terms.map(({ re, im, exponents }) => ({
      coefficient: from(re, im),
      monomial: table.indexOf(exponents.toSpliced(chart, 1)),
    })),
  );
  const { parents, factors } = table;
  const basis: Wide[][] = [];
  /** For each monomial, and each equation, the linear form in λ that is Λ of it. */
  const onMonomials = parents.map((): Wide[] => []);
  const onEquations = equations.map((): Wide[] => []);

  /** Takes Λ into the basis, given its values on the monomials. */
  function include(lambda: Wide[], values: readonly Wide[]): void {
    const first = n * basis.length;
    basis.push(lambda);
    for (let column = first; column < first + n; column++) {
      onMonomials[0].push(zero);
      // Λ(xⱼ·m) = centreⱼ·Λ(m) + (yⱼ·Λ)(m).
      for (let k = 1; k < parents.length; k++) {
        const carried = multiply(centre[factors[k]], onMonomials[parents[k]][column]);
        onMonomials[k].push(
          column - first === factors[k] ? add(carried, values[parents[k]]) : carried,
        );
      }
      equations.forEach((terms, i) => {
        onEquations[i].push(
          terms.reduce(
            (sum, term) => multiplyAdd(term.coefficient, onMonomials[term.monomial][column], sum),
            zero,
          ),
        );
      });
    }
  }

  include([], evaluateMonomials(arithmetic, table, centre));
  // Holding the free column of each known functional at zero leaves only new ones.
  const taken = new Set<number>();
  const mostColumns = task.checks ? MOST_COLUMNS : Math.max(CHEAP_COLUMNS, 4 * n);
  while (n * basis.length <= mostColumns && !isLate(task)) {
    const rows = [...onEquations.map((row) => [...row]), ...commutationRows(arithmetic, basis, n)];
    const columns = rows[0].map((_, j) => j).filter((j) => !taken.has(j));
    const found = nullSpace(arithmetic, rows, columns, error ** ZERO_POWER);
    if (found.smallestPivot < LEAST_GAP * found.largestRest) return "unknown";
    if (found.vectors.length === 0) return basis.length;
    if (basis.length + found.vectors.length > pathCount) return "non-isolated";
    for (const column of found.free) taken.add(column);
    for (const lambda of found.vectors) {
      include(
        lambda,
        onMonomials.map((form) =>
          lambda.reduce((sum, weight, j) => multiplyAdd(weight, form[j], sum), zero),
        ),
      );
    }
  }
  return "unknown";
}

/** Measures each point of a unit. */
export function multiplicityUnit(task: Task, orders: readonly Order[]): Outcome[] {
  return orders.map((order) => measure(taskInFrame(task, order.frame), order));
}
