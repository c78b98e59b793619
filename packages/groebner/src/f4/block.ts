import { invertModulo, multiplyModulo, productsPerSum, reduceModulo } from "../modular/residues.js";

/** A sparse row of residues. */
export interface Row {
  readonly columns: Int32Array;
  readonly values: Int32Array;
}

/** Rows that are reduced together, so that a pivot row is read once for all of them. */
export const LANES = 4;

/**
 * A few dense rows under reduction, interleaved. Their entries are sums of products in doubles,
 * which are brought back below the prime only when one more product might not be exact.
 */
export class Block {
  private readonly entries: Float64Array;
  private readonly factors = new Float64Array(LANES);
  private readonly capacity: number;
  private readonly columns: Int32Array;
  private readonly values: Int32Array;

  constructor(
    private readonly width: number,
    private readonly prime: number,
  ) {
    this.entries = new Float64Array(LANES * width);
    this.capacity = productsPerSum(prime);
    this.columns = new Int32Array(width);
    this.values = new Int32Array(width);
  }

  /** Puts a row in an empty lane. */
  load(lane: number, { columns, values }: Row): void {
    for (let k = 0; k < columns.length; k++) this.entries[LANES * columns[k] + lane] = values[k];
  }

  /** Clears every column from `from` on that has a pivot: a row that starts there with a 1. */
  reduce(pivots: readonly (Row | undefined)[], from: number): void {
    const { entries, factors, prime, capacity } = this;
    let added = 0;
    for (let column = from; column < this.width; column++) {
      const pivot = pivots[column];
      if (pivot === undefined || !this.takeFactors(column)) continue;
      if (capacity === 0) addReducedMultiples(entries, factors, pivot, prime);
      else addMultiples(entries, factors, pivot);
      if (++added !== capacity) continue;
      for (let i = LANES * column; i < entries.length; i++) {
        entries[i] = reduceModulo(entries[i], prime);
      }
      added = 0;
    }
  }

  /** Empties a lane, whose columns before `from` are zero, and returns its row. */
  unload(lane: number, from: number): Row {
    const { entries, columns, values, prime } = this;
    let count = 0;
    for (let column = from; column < this.width; column++) {
      const entry = entries[LANES * column + lane];
      if (entry === 0) continue;
      entries[LANES * column + lane] = 0;
      columns[count] = column;
      values[count] = reduceModulo(entry, prime);
      if (values[count] !== 0) count++;
    }
    return { columns: columns.slice(0, count), values: values.slice(0, count) };
  }

  /** Moves the negatives of a column to `factors`, and says whether any is not zero. */
  private takeFactors(column: number): boolean {
    const { entries, factors, prime } = this;
    const at = LANES * column;
    if (entries[at] + entries[at + 1] + entries[at + 2] + entries[at + 3] === 0) return false;
    let any = false;
    for (let lane = 0; lane < LANES; lane++) {
      const residue = reduceModulo(entries[at + lane], prime);
      entries[at + lane] = 0;
      factors[lane] = residue === 0 ? 0 : prime - residue;
      any ||= residue !== 0;
    }
    return any;
  }
}

function addMultiples(entries: Float64Array, factors: Float64Array, pivot: Row): void {
  const { columns, values } = pivot;
  const a = factors[0];
  const b = factors[1];
  const c = factors[2];
  const d = factors[3];
  for (let k = 1; k < columns.length; k++) {
    const at = columns[k] << 2;
    const value = values[k];
    entries[at] += a * value;
    entries[at | 1] += b * value;
    entries[at | 2] += c * value;
    entries[at | 3] += d * value;
  }
}

/** The same for primes so large that each product must be reduced before it is added. */
function addReducedMultiples(
  entries: Float64Array,
  factors: Float64Array,
  { columns, values }: Row,
  prime: number,
): void {
  for (let lane = 0; lane < LANES; lane++) {
    if (factors[lane] === 0) continue;
    for (let k = 1; k < columns.length; k++) {
      entries[LANES * columns[k] + lane] += multiplyModulo(factors[lane], values[k], prime);
    }
  }
}

/** Scales residues, in place, so that the first is 1. */
export function makeMonic(values: Int32Array, prime: number): Int32Array {
  const inverse = invertModulo(values[0], prime);
  for (let k = 0; k < values.length; k++) values[k] = multiplyModulo(values[k], inverse, prime);
  return values;
}
