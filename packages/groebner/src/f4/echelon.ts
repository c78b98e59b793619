import type { Budget } from "../budget.js";
import { Block, LANES, makeMonic, type Row } from "./block.js";
import type { MatrixShape, RowShape } from "./matrix.js";

/** Gaussian elimination on one matrix, modulo one prime. */
export class Echelon {
  private readonly pivots: (Row | undefined)[];
  private readonly block: Block;
  /** The first column that no reducer leads in. */
  private readonly firstFree: number;

  /** `coefficients` holds those of each polynomial. The reducers' polynomials must be monic. */
  constructor(
    private readonly shape: MatrixShape,
    private readonly coefficients: readonly Int32Array[],
    private readonly prime: number,
    private readonly budget: Budget,
  ) {
    this.pivots = Array<Row | undefined>(shape.monomials.length).fill(undefined);
    for (const reducer of shape.reducers) this.pivots[reducer.columns[0]] = this.fill(reducer);
    this.block = new Block(shape.monomials.length, prime);
    this.firstFree = shape.reducers.length;
  }

  /**
   * The reduced echelon form of what the reducers leave of the rows, with the largest leading
   * monomial first. `useful` lists the rows that did not depend on earlier ones.
   */
  triangulate(): { rows: Row[]; useful: RowShape[] } {
    const { block, pivots, firstFree } = this;
    const leads: number[] = [];
    const useful: RowShape[] = [];
    for (let start = 0; start < this.shape.rows.length; start += LANES) {
      const shapes = this.shape.rows.slice(start, start + LANES);
      this.reduce(shapes.map((shape) => this.fill(shape)));
      shapes.forEach((shape, lane) => {
        const row = block.unload(lane, firstFree);
        if (row.columns.length === 0) return;
        makeMonic(row.values, this.prime);
        pivots[row.columns[0]] = row;
        leads.push(row.columns[0]);
        useful.push(shape);
        block.reduce(pivots, row.columns[0]);
      });
    }
    return { rows: this.reduceTails(leads.sort((a, b) => a - b)), useful };
  }

  /** The pivot rows of some rising columns, cleared of every other pivot's column. */
  reduceTails(leads: readonly number[]): Row[] {
    const { pivots } = this;
    for (let end = leads.length; end > 0; end -= LANES) {
      const group = leads.slice(Math.max(0, end - LANES), end);
      const rows = group.map((lead) => pivots[lead] as Row);
      this.reduce(
        rows.map((row) => ({ columns: row.columns.subarray(1), values: row.values.subarray(1) })),
      );
      group.forEach((lead, lane) => {
        this.block.load(lane, { columns: Int32Array.of(lead), values: Int32Array.of(1) });
        pivots[lead] = this.block.unload(lane, lead);
      });
    }
    return leads.map((lead) => pivots[lead] as Row);
  }

  /** What the reducers leave of one row. */
  remainder(shape: RowShape): Row {
    this.reduce([this.fill(shape)]);
    return this.block.unload(0, this.firstFree);
  }

  private fill({ source, columns }: RowShape): Row {
    return { columns, values: this.coefficients[source] };
  }

  private reduce(rows: readonly Row[]): void {
    this.budget.checkTime();
    for (const [lane, row] of rows.entries()) this.block.load(lane, row);
    this.block.reduce(this.pivots, 0);
  }
}
