import { DOUBLE_BITS } from "../precision/double-double.js";
import { Hermite } from "../tracking/hermite.js";
import type { Lane } from "../tracking/lane.js";
import type { Course } from "./courses.js";
import type { TorusNewton } from "./newton.js";
import type { TorusPoint } from "./point.js";

/** A lane whose coordinates are the logarithms of the unknowns. */
export interface LogLane extends Lane {
  current(): TorusPoint;
  /** How many turns about 0 each unknown has made since the lane began. */
  turns(): number[];
}

/** Errors in the logarithms of all unknowns add up, so steps may aim this much wider. */
export const BOLDNESS = 4;
/** Points for extrapolation. Three take as many steps, and have more of them rejected. */
const NODES = 2;
/** The size of Hermite's weights, which matters only in a valley. */
const AMPLIFICATION = 30;
/** A smaller pivot means that the path runs along a valley. */
const VALLEY_PIVOT = 1e-3;
/** Corrections are within this, where a few terms of the series cost less than three functions. */
const SERIES_RADIUS = 0.02;
const INVERSES = Float64Array.of(0, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 5);

/**
 * A lane in doubles. Near its end each unknown is a power of t, so in logarithms a path is nearly
 * straight, whether it diverges or not. One lane serves many paths in turn.
 */
export class TorusLane implements LogLane {
  readonly bits = DOUBLE_BITS;
  residual = 0;
  private u = 0;
  private course: Course = () => {};
  private readonly hermite: Hermite;
  /** The logarithms, less those at the beginning. */
  private readonly logs: Float64Array;
  private readonly move: Float64Array;
  /** Those of the last accepted point. */
  private readonly digits: Float64Array;

  constructor(private readonly newton: TorusNewton) {
    const { length } = newton.point;
    this.hermite = new Hermite(length, NODES);
    this.logs = new Float64Array(length);
    this.move = new Float64Array(length);
    this.digits = new Float64Array(length);
  }

  /** Starts afresh from a point at the beginning of a course. */
  begin(start: TorusPoint, course: Course): this {
    const { newton } = this;
    newton.load(start);
    this.course = course;
    this.hermite.clear();
    this.logs.fill(0);
    this.u = 0;
    newton.moveAlong(course, 0);
    return this;
  }

  get order(): number {
    return this.hermite.order;
  }

  get valley(): number {
    return this.newton.pivot < VALLEY_PIVOT ? this.newton.pivot : Number.POSITIVE_INFINITY;
  }

  get amplification(): number {
    return this.newton.pivot < VALLEY_PIVOT ? AMPLIFICATION : 1;
  }

  /** d(log x)/du at the last accepted point. */
  get slopes(): Float64Array {
    return this.hermite.nodes[0].tangent;
  }

  /** Adds re + i·im to the logarithm of the unknown whose parts begin at j. */
  private advance(j: number, re: number, im: number): void {
    const { point } = this.newton;
    let a = 1;
    let b = 0;
    const length = Math.abs(re) + Math.abs(im);
    if (length > SERIES_RADIUS) {
      const size = Math.exp(re);
      a = size * Math.cos(im);
      b = size * Math.sin(im);
    } else {
      for (let k = length > 1e-4 ? 5 : 3; k > 0; k--) {
        const real = 1 + (a * re - b * im) * INVERSES[k];
        b = (a * im + b * re) * INVERSES[k];
        a = real;
      }
    }
    const x = point[j];
    point[j] = x * a - point[j + 1] * b;
    point[j + 1] = x * b + point[j + 1] * a;
    this.logs[j] += re;
    this.logs[j + 1] += im;
  }

  predict(u: number): number {
    const { newton, move } = this;
    const distance = this.hermite.extrapolate(u, move);
    newton.point.set(this.digits);
    this.logs.set(this.hermite.nodes[0].point);
    for (let j = 0; j < move.length; j += 2) this.advance(j, move[j], move[j + 1]);
    this.u = u;
    newton.moveAlong(this.course, u);
    return distance;
  }

  correct(): number {
    const { point, solution, stride } = this.newton;
    this.residual = this.newton.solve();
    let square = 0;
    for (let j = 0, row = 0; j < point.length; j += 2, row += stride) {
      this.advance(j, -solution[row], -solution[row + 1]);
      square += solution[row] * solution[row] + solution[row + 1] * solution[row + 1];
    }
    return Number.isNaN(this.residual) ? Number.NaN : Math.sqrt(square);
  }

  accept(): void {
    const { newton } = this;
    const { point, tangent } = this.hermite.add(this.u);
    point.set(this.logs);
    for (let j = 0, row = 2; j < point.length; j += 2, row += newton.stride) {
      tangent[j] = -newton.solution[row];
      tangent[j + 1] = -newton.solution[row + 1];
    }
    newton.rebalance();
    this.digits.set(newton.point);
  }

  current(): TorusPoint {
    return this.newton.current();
  }

  turns(): number[] {
    return Array.from(
      { length: this.logs.length / 2 },
      (_, j) => this.logs[2 * j + 1] / (2 * Math.PI),
    );
  }
}
