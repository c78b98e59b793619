import { multiplyModulo, productsPerSum, reduceModulo } from "../modular/residues.js";
import { Block, type Row } from "./block.js";

const LANES = 4;

/** The block in TypeScript, for any prime. */
export class PlainBlock extends Block {
  protected readonly entries: Float64Array;
  private readonly pivots: (Row | undefined)[];
  private readonly factors = new Float64Array(LANES);
  private readonly capacity: number;

  constructor(width: number, prime: number) {
    super(LANES, width, prime);
    this.entries = new Float64Array(LANES * width);
    this.pivots = Array<Row | undefined>(width).fill(undefined);
    this.capacity = productsPerSum(prime);
  }

  setPivot(row: Row): void {
    this.pivots[row.columns[0]] = row;
  }

  reduce(from: number): void {
    const { entries, factors, pivots, prime, capacity } = this;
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
