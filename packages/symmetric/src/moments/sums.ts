import { AiEmError } from "@ai-em/numeric";
import { checkDegree } from "../errors.js";
import { sumMonomials } from "./block.js";
import { monomialTable } from "./monomials.js";

/** For each monomial up to a degree, its sum over the rows of a table. Plain data. */
export interface MomentSums {
  /** The number of columns, which are the variables of the monomials. */
  readonly columns: number;
  readonly degree: number;
  /** By rising degree: the number of rows, then Σa, Σb, then Σa², Σab, Σb², and so on. */
  readonly sums: Float64Array;
}

/**
 * Sums every monomial of the columns up to `degree`, in one pass over the rows.
 *
 * @example
 * momentSums([[1, 2, 3]], 2).sums; // 3, 6, 14
 */
export function momentSums(columns: readonly ArrayLike<number>[], degree: number): MomentSums {
  checkDegree(degree, 1);
  if (!Array.isArray(columns) || !Number.isInteger(columns[0]?.length)) {
    throw new AiEmError("invalid-input", "Moment sums need a list of at least one column.");
  }
  const rows = columns[0].length;
  const ragged = columns.findIndex((column) => column?.length !== rows);
  if (ragged >= 0) {
    const message = `Column ${ragged} has ${columns[ragged]?.length ?? "no"} values, but column 0 has ${rows}.`;
    throw new AiEmError("mismatched-lengths", message);
  }
  const sums = sumMonomials(columns, monomialTable(columns.length, degree));
  sums[0] = rows;
  for (let i = 1; i < sums.length; i++) {
    if (!Number.isFinite(sums[i])) throw explainNotFinite(columns, degree);
  }
  return { columns: columns.length, degree, sums };
}

function explainNotFinite(columns: readonly ArrayLike<number>[], degree: number): AiEmError {
  for (const [j, column] of columns.entries()) {
    for (let i = 0; i < column.length; i++) {
      if (Number.isFinite(column[i])) continue;
      return new AiEmError("not-finite", `Row ${i} of column ${j} is not a finite number.`);
    }
  }
  return new AiEmError("not-finite", `Sums of degree ${degree} overflow. Scale the columns down.`);
}

/** The moment sums of two chunks of rows taken together. */
export function mergeMomentSums(first: MomentSums, second: MomentSums): MomentSums {
  if (first.columns !== second.columns || first.degree !== second.degree) {
    const shape = ({ columns, degree }: MomentSums) => `${columns} columns up to degree ${degree}`;
    const message = `Sums of ${shape(first)} cannot be merged with sums of ${shape(second)}.`;
    throw new AiEmError("mismatched-lengths", message);
  }
  return { ...first, sums: first.sums.map((sum, i) => sum + second.sums[i]) };
}

/**
 * The joint cumulants of the columns, each times the number of rows, in the layout of the moments.
 *
 * In `powerSumSystem` with degrees 1 to k they give other equations for the same roots. These are
 * better conditioned: for nearly normal data, p₄ is nearly a multiple of p₂², but κ₄ is not.
 */
export function cumulantSums(moments: MomentSums): MomentSums {
  const { columns, degree } = moments;
  const { degrees, starts, parents, factors, times, multinomials } = monomialTable(columns, degree);
  const rows = moments.sums[0];
  if (rows === 0) return moments;
  const sums = moments.sums.slice();
  const products = new Array<number>(starts[degree]).fill(0);
  // The recursion κₖ = mₖ − Σⱼ C(k−1, j−1)·κⱼ·mₖ₋ⱼ, read as an identity between forms. Each
  // cumulant is final when the loop reaches it, and is then taken out of all later ones.
  for (let a = 1; a < starts[degree]; a++) {
    const j = degrees[a];
    const cumulant = (sums[a] * multinomials[a]) / rows;
    products[0] = a;
    for (let k = j + 1, binomial = 1; k <= degree; k++) {
      binomial = (binomial * (k - 1)) / (k - j);
      for (let b = starts[k - j]; b < starts[k - j + 1]; b++) {
        const product = times[factors[b]][products[parents[b]]];
        const moment = moments.sums[b] * multinomials[b];
        sums[product] -= (binomial * cumulant * moment) / multinomials[product];
        products[b] = product;
      }
    }
  }
  return { columns, degree, sums };
}
