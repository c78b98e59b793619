import { invertModulo, multiplyModulo, reduceModulo } from "../modular/residues.js";

/** A sparse row of residues. */
export interface Row {
  readonly columns: Int32Array;
  readonly values: Int32Array;
}

/**
 * A few dense rows that are reduced together, so that a pivot row is read once for all of them.
 * They are interleaved, each in its lane. Their entries are sums of products in doubles, which are
 * brought back below the prime only when one more product might not be exact.
 */
export abstract class Block {
  protected abstract readonly entries: Float64Array;
  private readonly columns: Int32Array;
  private readonly values: Int32Array;

  constructor(
    readonly lanes: number,
    protected readonly width: number,
    protected readonly prime: number,
  ) {
    this.columns = new Int32Array(width);
    this.values = new Int32Array(width);
  }

  /** Makes a row that starts with a 1 the pivot of its first column. */
  abstract setPivot(row: Row): void;

  /** Clears every column from `from` on that has a pivot. */
  abstract reduce(from: number): void;

  /** Puts a row in an empty lane. */
  load(lane: number, { columns, values }: Row): void {
    const { entries, lanes } = this;
    for (let k = 0; k < columns.length; k++) entries[lanes * columns[k] + lane] = values[k];
  }

  /** Empties a lane, whose columns before `from` are zero, and returns its row. */
  unload(lane: number, from: number): Row {
    const { entries, lanes, columns, values, prime } = this;
    let count = 0;
    for (let column = from; column < this.width; column++) {
      const entry = entries[lanes * column + lane];
      if (entry === 0) continue;
      entries[lanes * column + lane] = 0;
      columns[count] = column;
      values[count] = reduceModulo(entry, prime);
      if (values[count] !== 0) count++;
    }
    return { columns: columns.slice(0, count), values: values.slice(0, count) };
  }
}

/** Scales residues, in place, so that the first is 1. */
export function makeMonic(values: Int32Array, prime: number): Int32Array {
  const inverse = invertModulo(values[0], prime);
  for (let k = 0; k < values.length; k++) values[k] = multiplyModulo(values[k], inverse, prime);
  return values;
}
