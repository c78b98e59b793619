import type { Newton } from "../newton/types.js";
import { DOUBLE_BITS } from "../precision/double-double.js";
import { largestCoordinate, type Point, round, widen } from "../precision/points.js";
import type { Lane, Route } from "./lane.js";

/** An accepted point, with dx/du there. */
interface Node {
  u: number;
  readonly point: Float64Array;
  readonly tangent: Float64Array;
}

/** Points for Hermite extrapolation. Two do as well on easy paths; four overshoot and do worse. */
const NODES = 3;
/** The size of Hermite's weights. Steps on the line are too easy for it to matter there. */
const AMPLIFICATION = 30;

/** Divides every complex entry by re + i·im. */
function divideBy(values: Float64Array, re: number, im: number): void {
  const norm = 1 / (re * re + im * im);
  for (let j = 0; j < values.length; j += 2) {
    const a = values[j];
    values[j] = (a * re + values[j + 1] * im) * norm;
    values[j + 1] = (values[j + 1] * re - a * im) * norm;
  }
}

/** Makes the chart's coordinate exactly 1: nothing corrects it, and extrapolation inflates errors. */
function normalise(point: Float64Array, chart: number): void {
  divideBy(point, point[2 * chart], point[2 * chart + 1]);
  point[2 * chart] = 1;
  point[2 * chart + 1] = 0;
}

/** y = x/x_c has the derivative (ẋ − y·ẋ_c)/x_c. */
function changeChart({ point, tangent }: Node, chart: number): void {
  const re = point[2 * chart];
  const im = point[2 * chart + 1];
  const rateRe = tangent[2 * chart];
  const rateIm = tangent[2 * chart + 1];
  normalise(point, chart);
  for (let j = 0; j < point.length; j += 2) {
    tangent[j] -= point[j] * rateRe - point[j + 1] * rateIm;
    tangent[j + 1] -= point[j] * rateIm + point[j + 1] * rateRe;
  }
  divideBy(tangent, re, im);
}

/** A lane in doubles. One serves many paths in turn, and no step allocates. */
export class DoubleLane implements Lane {
  readonly bits = DOUBLE_BITS;
  amplification = 1;
  order = 0;
  residual = 0;
  private chart = 0;
  private route: Route = { kind: "line", origin: 0 };
  /** The newest comes first. */
  private readonly nodes: Node[];
  /** u, then t and dt/du as real and imaginary parts. */
  private readonly place = new Float64Array(5);

  constructor(
    private readonly newton: Newton,
    private readonly chartLimit: number,
  ) {
    const { length } = newton.point;
    this.nodes = Array.from({ length: NODES }, () => ({
      u: 0,
      point: new Float64Array(length),
      tangent: new Float64Array(length),
    }));
  }

  /** Starts afresh from a point at the beginning of a route. */
  begin(start: Point, route: Route): this {
    const { point } = this.newton;
    start.map(round).forEach(({ re, im }, j) => {
      point[2 * j] = re;
      point[2 * j + 1] = im;
    });
    this.route = route;
    this.amplification = route.kind === "line" ? 1 : AMPLIFICATION;
    this.order = 0;
    this.chart = largestCoordinate(start);
    normalise(point, this.chart);
    this.moveTo(0);
    return this;
  }

  get valley(): number {
    return this.route.kind === "line"
      ? Number.POSITIVE_INFINITY
      : Math.abs(this.place[1]) + Math.abs(this.place[2]);
  }

  private moveTo(u: number): void {
    const { place, route } = this;
    place[0] = u;
    if (route.kind === "circle") {
      place[1] = Math.exp(route.origin) * Math.cos(2 * Math.PI * u);
      place[2] = Math.exp(route.origin) * Math.sin(2 * Math.PI * u);
      place[3] = -2 * Math.PI * place[2];
      place[4] = 2 * Math.PI * place[1];
      return;
    }
    place[1] = route.kind === "line" ? 1 - u : Math.exp(route.origin - u);
    place[3] = route.kind === "line" ? -1 : -place[1];
    place[2] = place[4] = 0;
  }

  predict(u: number): number {
    const { nodes } = this;
    const { point } = this.newton;
    const last = nodes[0].point;
    const count = this.order / 2;
    for (let j = 0; j < point.length; j++) point[j] = 0;
    // Hermite's formula, Σ Lᵢ²·((1 − 2·Lᵢ′(uᵢ)·(u − uᵢ))·xᵢ + (u − uᵢ)·ẋᵢ), relative to the last point.
    for (let i = 0; i < count; i++) {
      const node = nodes[i];
      let lagrange = 1;
      let slope = 0;
      for (let k = 0; k < count; k++) {
        if (k === i) continue;
        const inverse = 1 / (node.u - nodes[k].u);
        lagrange *= (u - nodes[k].u) * inverse;
        slope += inverse;
      }
      const ofTangent = lagrange * lagrange * (u - node.u);
      const ofPoint = lagrange * lagrange - 2 * slope * ofTangent;
      for (let j = 0; j < point.length; j++) {
        point[j] += ofPoint * (node.point[j] - last[j]) + ofTangent * node.tangent[j];
      }
    }
    let square = 0;
    for (let j = 0; j < point.length; j++) {
      square += point[j] * point[j];
      point[j] += last[j];
    }
    this.moveTo(u);
    return Math.sqrt(square);
  }

  correct(): number {
    const { point, solution, stride } = this.newton;
    this.residual = this.newton.solve(this.place[1], this.place[2], this.chart);
    let square = 0;
    for (let j = 0, row = 0; j < point.length; j += 2) {
      if (j === 2 * this.chart) continue;
      point[j] -= solution[row];
      point[j + 1] -= solution[row + 1];
      square += solution[row] * solution[row] + solution[row + 1] * solution[row + 1];
      row += stride;
    }
    return Number.isNaN(this.residual) ? Number.NaN : Math.sqrt(square);
  }

  accept(): void {
    const { nodes, place } = this;
    const { point, solution, stride } = this.newton;
    const node = nodes[NODES - 1];
    for (let i = NODES - 1; i > 0; i--) nodes[i] = nodes[i - 1];
    nodes[0] = node;
    node.u = place[0];
    this.order = Math.min(this.order + 2, 2 * NODES);
    for (let j = 0, row = 2; j < point.length; j += 2) {
      node.point[j] = point[j];
      node.point[j + 1] = point[j + 1];
      const fixed = j === 2 * this.chart;
      node.tangent[j] = fixed ? 0 : solution[row + 1] * place[4] - solution[row] * place[3];
      node.tangent[j + 1] = fixed ? 0 : -solution[row] * place[4] - solution[row + 1] * place[3];
      if (!fixed) row += stride;
    }
    if (this.chooseChart(this.chartLimit)) {
      for (let i = 0; i < this.order / 2; i++) changeChart(nodes[i], this.chart);
    }
  }

  /** Moves to the chart of the largest coordinate, if that is over `limit`. */
  private chooseChart(limit: number): boolean {
    const { point } = this.newton;
    const before = this.chart;
    let largest = limit * limit;
    for (let j = 0; j < point.length; j += 2) {
      const square = point[j] * point[j] + point[j + 1] * point[j + 1];
      if (square <= largest) continue;
      largest = square;
      this.chart = j / 2;
    }
    if (this.chart !== before) normalise(point, this.chart);
    return this.chart !== before;
  }

  /** The norm of the inverse Jacobian of the target, in the best chart. This ends the route. */
  inverseNorm(): number {
    this.chooseChart(1);
    return this.newton.inverseNorm(this.chart);
  }

  current(): Point {
    return widen(this.newton.point);
  }
}
