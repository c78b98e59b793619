import { exp, fullTurn } from "../precision/exponential.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Route } from "./courses.js";
import type { LogLane } from "./lane.js";
import type { TorusPoint } from "./point.js";
import type { PreciseTorusNewton } from "./precise-newton.js";
import { excessOrder } from "./terms.js";

/** A point, and its logarithms less those at the beginning. */
interface Position {
  readonly point: TorusPoint;
  readonly logs: readonly Wide[];
}

/** An accepted point, with d(log x)/du there and 1/(u − u′) for each older node. */
interface Node extends Position {
  readonly u: Wide;
  readonly tangent: readonly Wide[];
  readonly inverseGaps: readonly Wide[];
}

/** Close to a singular root Newton's basin is tiny, and only a high order allows long steps. */
const NODES = 6;
/** The sum of the sizes of Hermite's weights for that many nodes, as steps grow. */
const AMPLIFICATION = 1e5;
/** A step that multiplies an unknown by e^this has gone wrong, and could overflow. */
const LONGEST_MOVE = 100;

/** A lane on the torus at a higher precision, for a descent or a circle. */
export class PreciseLane implements LogLane {
  readonly bits: number;
  readonly amplification = AMPLIFICATION;
  residual = 0;
  private readonly arithmetic: Arithmetic;
  /** d(log t)/du. */
  private readonly rate: Wide;
  private readonly radius: Wide;
  private position: Position;
  private tangent: readonly Wide[] = [];
  private u: Wide;
  private t: Wide;
  private coefficients: readonly Wide[];
  /** The newest comes first. */
  private nodes: Node[] = [];

  constructor(
    private readonly newton: PreciseTorusNewton,
    { digits, orders }: TorusPoint,
    route: Route,
  ) {
    const { arithmetic } = newton;
    this.arithmetic = arithmetic;
    this.bits = arithmetic.bits;
    this.rate = route.kind === "circle" ? fullTurn(arithmetic) : arithmetic.from(-1, 0);
    this.radius = exp(arithmetic, arithmetic.from(route.origin, 0));
    const point = { digits: digits.map(arithmetic.adopt), orders };
    this.position = { point, logs: digits.map(() => arithmetic.zero) };
    this.u = arithmetic.zero;
    this.t = this.radius;
    this.coefficients = newton.coefficientsAt(this.t);
  }

  get valley(): number {
    return this.arithmetic.size(this.t);
  }

  get order(): number {
    return 2 * this.nodes.length;
  }

  /** Adds to the logarithms of a position, and goes there. Returns the largest change. */
  private moveFrom({ point, logs }: Position, change: readonly Wide[]): number {
    const { arithmetic } = this;
    const { add, multiply, shift, size } = arithmetic;
    const distance = Math.max(...change.map(size));
    if (!(distance < LONGEST_MOVE)) return distance;
    const moved = point.digits.map((value, j) => multiply(value, exp(arithmetic, change[j])));
    const excess = moved.map((value) => excessOrder(this.newton.terms.range, size(value)));
    this.position = {
      point: {
        digits: moved.map((value, j) => shift(value, -excess[j])),
        orders: point.orders.map((order, j) => order + excess[j]),
      },
      logs: logs.map((value, j) => add(value, change[j])),
    };
    return distance;
  }

  /** Hermite's formula, as for doubles. */
  predict(u: number): number {
    const { add, from, multiply, multiplyAdd, negate, one, subtract, zero } = this.arithmetic;
    const { nodes } = this;
    this.u = from(u, 0);
    this.t = multiply(this.radius, exp(this.arithmetic, multiply(this.rate, this.u)));
    this.coefficients = this.newton.coefficientsAt(this.t);
    const last = nodes[0].logs;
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
          subtract(node.logs[j], last[j]),
          multiplyAdd(ofTangent, node.tangent[j], sum),
        ),
      );
    });
    this.position = nodes[0];
    return this.moveFrom(nodes[0], move);
  }

  correct(): number {
    const step = this.newton.step(this.position.point, this.coefficients);
    if (!step) return Number.NaN;
    this.tangent = step.tangent;
    this.residual = step.residual;
    return this.moveFrom(this.position, step.change);
  }

  accept(): void {
    const { invert, multiply, subtract } = this.arithmetic;
    const { position, u } = this;
    const older = this.nodes.slice(0, NODES - 1);
    const speed = multiply(this.rate, this.t);
    const tangent = this.tangent.map((value) => multiply(value, speed));
    const inverseGaps = older.map((node) => invert(subtract(u, node.u)));
    this.nodes = [
      { point: position.point, logs: position.logs, u, tangent, inverseGaps },
      ...older,
    ];
  }

  current(): TorusPoint {
    return this.position.point;
  }

  turns(): number[] {
    return this.position.logs.map((value) => this.arithmetic.round(value).im / (2 * Math.PI));
  }
}
