import { norm } from "@ai-em/numeric";
import type { SumFeatures } from "./features.js";
import type { SearchSpace } from "./space.js";

/** Where a start came to rest. */
export interface Endpoint {
  readonly direction: Float64Array;
  readonly cost: number;
}

const MOST_EVALUATIONS = 40;
/** A start stops once a step gains less than this share of its cost. */
const STALLED = 0.05;
/** Sums of features over m rows wander by about √m, so m times this allows steps of order 1. */
const FIRST_DAMPING = 0.2;
const SHORTEST_STEP = 1e-3;
/**
 * A walk's multipliers keep `memory` of themselves at each step and gain `gain` of the residuals, and
 * its damping is `damping` times the cost. With a gain of 0.3 it stays in false minima, and with 0.66
 * it passes the truth by: either halves the hits at 11 columns. Walks of 150 to 1,000 steps find the
 * truth equally often for each step.
 */
const WALK = { steps: 200, memory: 0.8, gain: 0.45, damping: 2.5 };

function normalise(vector: Float64Array): void {
  const length = norm(vector);
  for (let j = 0; j < vector.length; j++) vector[j] /= length;
}

/** Levenberg–Marquardt on the unit sphere, which brings sums of features to their targets. */
export class SphereDescent {
  private readonly weights: Float64Array;
  /** The lower triangle of the normal equations, and its factor. */
  private readonly gram: Float64Array;
  private readonly factor: Float64Array;
  private readonly gradient: Float64Array;
  private readonly slope: Float64Array;
  private readonly trial: Float64Array;
  private sums: Float64Array;

  constructor(
    private readonly space: Pick<SearchSpace, "rows" | "dimensions" | "columns">,
    private readonly sumFeatures: SumFeatures,
    private readonly targets: Float64Array,
  ) {
    const d = space.dimensions;
    this.weights = new Float64Array(space.columns).fill(1);
    this.gram = new Float64Array(d * d);
    this.factor = new Float64Array(d * d);
    this.gradient = new Float64Array(d);
    this.slope = new Float64Array(d);
    this.trial = new Float64Array(d);
    this.sums = new Float64Array(0);
  }

  /** Moves `direction`, in place, and returns the cost where it rests. */
  run(direction: Float64Array): number {
    const { trial } = this;
    const d = direction.length;
    normalise(direction);
    let cost = this.evaluate(direction);
    this.linearise(direction, this.targets);
    let damping = FIRST_DAMPING * this.space.rows;
    for (let count = 1; count < MOST_EVALUATIONS && d > 1; count++) {
      this.solveStep(damping);
      if (!(norm(trial) > SHORTEST_STEP)) break;
      for (let j = 0; j < d; j++) trial[j] += direction[j];
      normalise(trial);
      const reached = this.evaluate(trial);
      if (!(reached < cost)) {
        damping *= 10;
        continue;
      }
      const stalled = reached > (1 - STALLED) * cost;
      cost = reached;
      for (let j = 0; j < d; j++) direction[j] = trial[j];
      if (stalled) break;
      damping /= 2;
      this.linearise(direction, this.targets);
    }
    return cost;
  }

  /**
   * Like `run`, from the lowest point of a walk. This is the method of multipliers (Hestenes 1969) with
   * one step for each update, and multipliers that fade. Residuals that persist shift the targets until
   * they push the walk out of a false minimum; the truth leaves next to none, and so holds it.
   */
  walk(direction: Float64Array): number {
    const { targets, trial } = this;
    const shifted = targets.slice();
    const point = direction.slice();
    let lowest = Number.POSITIVE_INFINITY;
    for (let step = 0; step < WALK.steps; step++) {
      normalise(point);
      const cost = this.evaluate(point);
      if (cost < lowest) {
        lowest = cost;
        direction.set(point);
      }
      const { sums } = this;
      const width = (sums.length / targets.length) | 0;
      for (let k = 0; k < targets.length; k++) {
        const residual = targets[k] - sums[k * width];
        shifted[k] = targets[k] + WALK.memory * (shifted[k] - targets[k]) + WALK.gain * residual;
      }
      this.linearise(point, shifted);
      this.solveStep(WALK.damping * cost);
      if (!(norm(trial) > SHORTEST_STEP)) break;
      for (let j = 0; j < point.length; j++) point[j] += trial[j];
    }
    return this.run(direction);
  }

  evaluate(direction: Float64Array): number {
    const { targets, weights } = this;
    for (let j = 0; j < direction.length; j++) weights[j] = direction[j];
    const sums = this.sumFeatures(weights);
    const width = (sums.length / targets.length) | 0;
    let cost = 0;
    for (let k = 0; k < targets.length; k++) cost += (targets[k] - sums[k * width]) ** 2;
    this.sums = sums;
    return cost;
  }

  /** The normal equations in the tangent plane of the last point evaluated. */
  private linearise(direction: Float64Array, targets: Float64Array): void {
    const { sums, slope, gram, gradient } = this;
    const d = direction.length;
    const width = (sums.length / targets.length) | 0;
    gram.fill(0);
    gradient.fill(0);
    for (let k = 0, at = 1; k < targets.length; k++, at += width) {
      const residual = targets[k] - sums[at - 1];
      let radial = 0;
      for (let j = 0; j < d; j++) radial += sums[at + j] * direction[j];
      for (let j = 0, row = 0; j < d; j++, row += d) {
        const value = sums[at + j] - radial * direction[j];
        slope[j] = value;
        gradient[j] += value * residual;
        for (let i = 0; i <= j; i++) gram[row + i] += value * slope[i];
      }
    }
  }

  /** Leaves the damped step in `trial`, by Cholesky's method. The diagonal is kept inverted. */
  private solveStep(damping: number): void {
    const { gram, factor, gradient, trial } = this;
    const d = trial.length;
    for (let j = 0, row = 0; j < d; j++, row += d) {
      let square = gram[row + j] + damping;
      let rest = gradient[j];
      for (let i = 0, above = 0; i < j; i++, above += d) {
        let value = gram[row + i];
        for (let k = 0; k < i; k++) value -= factor[row + k] * factor[above + k];
        value *= factor[above + i];
        factor[row + i] = value;
        square -= value * value;
        rest -= value * trial[i];
      }
      factor[row + j] = 1 / Math.sqrt(square);
      trial[j] = rest * factor[row + j];
    }
    for (let j = d - 1; j >= 0; j--) {
      const value = trial[j] * factor[j * d + j];
      trial[j] = value;
      for (let i = 0; i < j; i++) trial[i] -= value * factor[j * d + i];
    }
  }
}
