import type { PreciseNewton } from "../newton/precise.js";
import { exp, fullTurn } from "../precision/exponential.js";
import { inChart, largestCoordinate, type Point, round } from "../precision/points.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Lane, Route } from "./lane.js";

/** An accepted point, with dx/du there and 1/(u − u′) for each older node. */
interface Node {
  readonly u: Wide;
  readonly point: Point;
  readonly tangent: Point;
  readonly inverseGaps: readonly Wide[];
}

/** Close to a singular root Newton's basin is tiny, and only a high order allows long steps. */
const NODES = 6;
/** The sum of the sizes of Hermite's weights for that many nodes, as steps grow. */
const AMPLIFICATION = 1e5;

/** A lane at a higher precision, for a descent or a circle. */
export class PreciseLane implements Lane {
  readonly bits: number;
  readonly amplification = AMPLIFICATION;
  residual = 0;
  private readonly arithmetic: Arithmetic;
  /** d(log t)/du. */
  private readonly rate: Wide;
  private readonly radius: Wide;
  private chart: number;
  private point: Point;
  private tangent: Point = [];
  private u: Wide;
  private t: Wide;
  /** The newest comes first. */
  private nodes: Node[] = [];

  constructor(
    private readonly newton: PreciseNewton,
    private readonly chartLimit: number,
    start: Point,
    route: Route,
  ) {
    const { arithmetic } = newton;
    this.arithmetic = arithmetic;
    this.bits = arithmetic.bits;
    this.rate = route.kind === "circle" ? fullTurn(arithmetic) : arithmetic.from(-1, 0);
    this.radius = exp(arithmetic, arithmetic.from(route.origin, 0));
    this.chart = largestCoordinate(start);
    this.point = inChart(arithmetic, start, this.chart);
    this.u = arithmetic.zero;
    this.t = this.radius;
  }

  get valley(): number {
    return this.arithmetic.size(this.t);
  }

  get order(): number {
    return 2 * this.nodes.length;
  }

  /** Hermite's formula, as in the lane for doubles. */
  predict(u: number): number {
    const { add, from, multiply, multiplyAdd, negate, one, size, subtract, zero } = this.arithmetic;
    const { nodes } = this;
    this.u = from(u, 0);
    this.t = multiply(this.radius, exp(this.arithmetic, multiply(this.rate, this.u)));
    const last = nodes[0].point;
    const offsets = nodes.map((node) => subtract(this.u, node.u));
    let move = last.map(() => zero);
    nodes.forEach((node, i) => {
      let lagrange = one;
      let slope = zero;
      nodes.forEach((other, k) => {
        if (k === i) return;
        const inverse = k > i ? node.inverseGaps[k - i - 1] : negate(other.inverseGaps[i - k - 1]);
        lagrange = multiply(lagrange, multiply(offsets[k], inverse));
        slope = subtract(slope, inverse);
      });
      const square = multiply(lagrange, lagrange);
      const ofTangent = multiply(square, offsets[i]);
      const ofPoint = multiplyAdd(add(slope, slope), ofTangent, square);
      move = move.map((sum, j) =>
        multiplyAdd(
          ofPoint,
          subtract(node.point[j], last[j]),
          multiplyAdd(ofTangent, node.tangent[j], sum),
        ),
      );
    });
    this.point = last.map((value, j) => add(value, move[j]));
    return Math.max(...move.map(size));
  }

  correct(): number {
    const step = this.newton.step(this.point, this.t, this.chart, "tangent");
    if (!step) return Number.NaN;
    this.point = step.point;
    this.tangent = step.tangent;
    this.residual = step.residual;
    return step.size;
  }

  accept(): void {
    const { invert, multiply, subtract } = this.arithmetic;
    const { point, u } = this;
    const older = this.nodes.slice(0, NODES - 1);
    const speed = multiply(this.rate, this.t);
    const tangent = this.tangent.map((value) => multiply(value, speed));
    const inverseGaps = older.map((node) => invert(subtract(u, node.u)));
    this.nodes = [{ u, point, tangent, inverseGaps }, ...older];
    const chart = largestCoordinate(point);
    const { re, im } = round(point[chart]);
    if (Math.hypot(re, im) <= this.chartLimit) return;
    this.chart = chart;
    this.nodes = this.nodes.map((node) => {
      const moved = inChart(this.arithmetic, node.point, chart);
      const factor = invert(node.point[chart]);
      const turned = node.tangent.map((value, j) =>
        multiply(subtract(value, multiply(moved[j], node.tangent[chart])), factor),
      );
      return { ...node, point: moved, tangent: turned };
    });
    this.point = this.nodes[0].point;
  }

  current(): Point {
    return this.point;
  }
}
