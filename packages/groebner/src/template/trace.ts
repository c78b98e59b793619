import { invertModulo } from "../modular/residues.js";

/**
 * A product of two residues is below 2⁴⁰, so a row can take 8,192 of them before it is reduced.
 * A random residue is 0 about once in a million times.
 */
export const TRACE_PRIME = 1_048_573;

/** Columns with their non-zero residues. */
export interface SparseRow {
  readonly columns: readonly number[];
  readonly values: ArrayLike<number>;
}

interface EchelonRow {
  /** Which of the given rows this one came from. */
  readonly source: number;
  readonly pivot: number;
  /** It is 1 at the pivot. These are the entries after that. */
  readonly tail: SparseRow;
  /** The source is `1/inverse` times this row, plus `steps.values` times the rows `steps.columns`. */
  readonly inverse: number;
  readonly steps: SparseRow;
}

/** Gaussian elimination modulo {@link TRACE_PRIME} that remembers which rows it used. */
export class Trace {
  /** The rows that were independent of those before them. */
  readonly rows: EchelonRow[] = [];
  private readonly rowAt: Int32Array;
  private readonly work: Float64Array;

  constructor(width: number, given: readonly SparseRow[]) {
    this.rowAt = new Int32Array(width).fill(-1);
    this.work = new Float64Array(width);
    given.forEach((row, source) => {
      const { steps, rest } = this.reduce(row);
      if (rest.columns.length === 0) return;
      const [pivot, ...columns] = rest.columns;
      const inverse = invertModulo(rest.values[0], TRACE_PRIME);
      const values = Float64Array.from(
        columns,
        (_, k) => (rest.values[k + 1] * inverse) % TRACE_PRIME,
      );
      this.rowAt[pivot] = this.rows.length;
      this.rows.push({ source, pivot, tail: { columns, values }, inverse, steps });
    });
  }

  /** The given rows that have a weight in the combination that makes `row`, if there is one. */
  sourcesOf(row: SparseRow): number[] | undefined {
    const { steps, rest } = this.reduce(row);
    if (rest.columns.length > 0) return undefined;
    const weights = new Float64Array(this.rows.length);
    addMultiple(weights, 1, steps);
    const sources: number[] = [];
    for (let i = this.rows.length - 1; i >= 0; i--) {
      const weight = ((weights[i] % TRACE_PRIME) * this.rows[i].inverse) % TRACE_PRIME;
      if (weight === 0) continue;
      sources.unshift(this.rows[i].source);
      addMultiple(weights, TRACE_PRIME - weight, this.rows[i].steps);
    }
    return sources;
  }

  private reduce(row: SparseRow): { steps: SparseRow; rest: SparseRow } {
    const { work, rowAt, rows } = this;
    const empty = () => ({ columns: [] as number[], values: [] as number[] });
    const [steps, rest] = [empty(), empty()];
    addMultiple(work.fill(0), 1, row);
    for (let column = 0; column < work.length; column++) {
      const value = work[column] === 0 ? 0 : work[column] % TRACE_PRIME;
      if (value === 0) continue;
      const reducer = rowAt[column];
      const record = reducer < 0 ? rest : steps;
      record.columns.push(reducer < 0 ? column : reducer);
      record.values.push(value);
      if (reducer >= 0) addMultiple(work, TRACE_PRIME - value, rows[reducer].tail);
    }
    return { steps, rest };
  }
}

function addMultiple(sum: Float64Array, factor: number, { columns, values }: SparseRow): void {
  for (let k = 0; k < columns.length; k++) sum[columns[k]] += factor * values[k];
}
