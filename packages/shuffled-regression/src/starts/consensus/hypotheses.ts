import { distance } from "@ai-em/numeric";
import { ROUNDING } from "../../core/thresholds.js";
import { type Sides, Verifier } from "./verify.js";

/** A line that many items agree with. */
export interface Consensus {
  readonly point: Float64Array;
  readonly noise: number;
  /** Less the log odds in its favour. */
  readonly cost: number;
  /** How many anchors led here. */
  readonly hits: number;
  readonly method: string;
}

/** The lines that are kept. */
const KEPT = 8;

/** Tests the lines through a few rows and as many values, and keeps the best. */
export class Hypotheses {
  /** The best lines of earlier anchors, best first. */
  found: Consensus[] = [];
  private fresh: Consensus[] = [];
  private tested = 0;
  private readonly verifier: Verifier;
  /** The inverse of the rows' matrix, by rows, and that times its transpose. */
  private readonly solver = new Float64Array(9);
  private readonly inverse = new Float64Array(6);
  private rows: ArrayLike<number> = [];

  constructor(
    private readonly sides: Sides,
    private readonly admits: (line: Float64Array) => boolean,
  ) {
    this.verifier = new Verifier(sides);
  }

  /** Lines solved and rows visited so far. */
  get work(): number {
    return this.tested + this.verifier.steps;
  }

  /** Takes the rows of the next hypotheses. False if they fix no line. */
  through(rows: ArrayLike<number>): boolean {
    const { design } = this.sides;
    const { solver, inverse } = this;
    // Missing rows are those of the identity, which holds the padding of a line at 0.
    const at = (k: number, j: number): number =>
      k < rows.length ? design[3 * rows[k] + j] : Number(k === j);
    for (let k = 0; k < 3; k++) {
      const p = (k + 1) % 3;
      const q = (k + 2) % 3;
      solver[k] = at(p, 1) * at(q, 2) - at(p, 2) * at(q, 1);
      solver[3 + k] = at(p, 2) * at(q, 0) - at(p, 0) * at(q, 2);
      solver[6 + k] = at(p, 0) * at(q, 1) - at(p, 1) * at(q, 0);
    }
    const determinant = at(0, 0) * solver[0] + at(0, 1) * solver[3] + at(0, 2) * solver[6];
    if (!(Math.abs(determinant) > ROUNDING)) return false;
    for (let e = 0; e < 9; e++) solver[e] /= determinant;
    for (let j = 0, e = 0; j < 9; j += 3) {
      for (let k = j; k < 9; k += 3)
        inverse[e++] =
          solver[j] * solver[k] + solver[j + 1] * solver[k + 1] + solver[j + 2] * solver[k + 2];
    }
    this.rows = rows;
    return true;
  }

  /** Tests the line that pairs the rows with these values. */
  test(values: ArrayLike<number>): void {
    const { verifier, solver, fresh } = this;
    const { line } = verifier;
    this.tested++;
    for (let j = 0; j < 3; j++) {
      let total = 0;
      for (let k = 0; k < values.length; k++)
        total += solver[3 * j + k] * this.sides.sorted[values[k]];
      line[j] = total;
    }
    if (!this.admits(line)) return;
    for (let e = 0; e < 6; e++) verifier.inverse[e] = this.inverse[e];
    const cost = -verifier.run(this.rows, values);
    if (!(cost < (fresh[KEPT - 1]?.cost ?? 0))) return;
    fresh.push({ point: line.slice(), noise: verifier.noise, cost, hits: 1, method: "consensus" });
    this.fresh = fresh.sort((a, b) => a.cost - b.cost).slice(0, KEPT);
  }

  /** Ends an anchor, and counts a hit for each earlier line that it found again. */
  endAnchor(): void {
    const merged: Consensus[] = [];
    for (const line of [...this.found, ...this.fresh].sort((a, b) => a.cost - b.cost)) {
      const at = merged.findIndex(({ point, noise }) => distance(point, line.point) < 3 * noise);
      if (at < 0) merged.push(line);
      else merged[at] = { ...merged[at], hits: merged[at].hits + line.hits };
    }
    [this.found, this.fresh] = [merged.slice(0, KEPT), []];
  }
}
