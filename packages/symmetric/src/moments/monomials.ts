import { LimitError } from "@ai-em/numeric";

/** Enough for degree 10 in 10 columns; each monomial costs an operation for every row. */
const MOST_MONOMIALS = 200_000;
/** The table has an exponent for each monomial and column, which wide data run out of first. */
const MOST_EXPONENTS = 8_000_000;
/** Tables up to this size are kept, as building one costs more than using it on a few rows. */
const LARGEST_KEPT = 5_000;

/**
 * All monomials up to a degree: by rising degree, and in falling reverse lex order within a degree.
 * Index 0 is the monomial 1, and the table of a lower degree is a prefix.
 */
export interface MonomialTable {
  readonly exponents: readonly (readonly number[])[];
  readonly degrees: readonly number[];
  /** The monomials of degree k are those from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: readonly number[];
  /** Monomial i is monomial `parents[i]` times the variable `factors[i]`. */
  readonly parents: readonly number[];
  readonly factors: readonly number[];
  /** `times[j][i]` is the index of monomial i times variable j, below the top degree. */
  readonly times: readonly (readonly number[])[];
  /** The coefficient of each monomial in (x₁ + … + xₙ)^degree. */
  readonly multinomials: readonly number[];
}

const kept = new Map<string, MonomialTable>();

/** The monomials in `variables` variables up to `degree`. */
export function monomialTable(variables: number, degree: number): MonomialTable {
  const key = `${variables},${degree}`;
  const table = kept.get(key) ?? buildTable(variables, degree);
  if (table.degrees.length <= LARGEST_KEPT) kept.set(key, table);
  return table;
}

function checkSize(variables: number, degree: number): void {
  const limit = Math.min(MOST_MONOMIALS, Math.floor(MOST_EXPONENTS / variables));
  for (let k = 1, count = 1; k <= degree; k++) {
    count = (count * (variables + k)) / k;
    if (count <= limit) continue;
    const message = `Degree ${degree} in ${variables} columns needs more than ${limit} moments.`;
    throw new LimitError(`${message} Use a lower degree or fewer columns.`, { limit });
  }
}

function buildTable(variables: number, degree: number): MonomialTable {
  checkSize(variables, degree);
  const exponents = [new Array<number>(variables).fill(0)];
  const [degrees, parents, factors, multinomials] = [[0], [0], [0], [1]];
  const starts = [0, 1];
  const times = Array.from({ length: variables }, (): number[] => []);
  for (let k = 1; k <= degree; k++) {
    for (let j = 0; j < variables; j++) {
      for (let i = starts[k - 1]; i < starts[k]; i++) {
        // Each monomial is made once: from its last variable.
        if (factors[i] > j) continue;
        times[j][i] = exponents.length;
        exponents.push(exponents[i].with(j, exponents[i][j] + 1));
        degrees.push(k);
        parents.push(i);
        factors.push(j);
        multinomials.push((multinomials[i] * k) / (exponents[i][j] + 1));
      }
    }
    for (let i = starts[k - 1]; i < starts[k]; i++) {
      for (let j = 0; j < factors[i]; j++) times[j][i] = times[factors[i]][times[j][parents[i]]];
    }
    starts.push(exponents.length);
  }
  for (const monomial of exponents) Object.freeze(monomial);
  return { exponents, degrees, starts, parents, factors, times, multinomials };
}
