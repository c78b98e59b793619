import { createRandom, norm, solveReal } from "@ai-em/numeric";
import { plainWaves, type SumWaves, vectorWaves } from "./features.js";
import type { SearchSpace } from "./space.js";

/** Some random starts. Their draws depend on the seed and the stream alone. */
export interface SearchUnit {
  readonly seed: number;
  readonly stream: number;
  readonly starts: number;
}

/** Where a start came to rest. */
export interface Endpoint {
  readonly direction: Float64Array;
  readonly cost: number;
}

const MOST_EVALUATIONS = 40;
/** A start stops once a step gains less than this share of its cost. */
const STALLED = 0.02;

const evaluators = new WeakMap<SearchSpace, SumWaves>();

/** Does one unit of the search, on whichever thread. */
export function searchUnit(space: SearchSpace, { seed, stream, starts }: SearchUnit): Endpoint[] {
  const sumWaves = evaluators.get(space) ?? vectorWaves(space) ?? plainWaves(space);
  evaluators.set(space, sumWaves);
  const random = createRandom(seed, stream);
  const descent = new SphereDescent(space, sumWaves);
  return Array.from({ length: starts }, () =>
    descent.run(normalise(Float64Array.from({ length: space.dimensions }, random.normal))),
  );
}

function normalise(vector: Float64Array): Float64Array {
  const length = norm(vector);
  for (let j = 0; j < vector.length; j++) vector[j] /= length;
  return vector;
}

/** Levenberg–Marquardt on the unit sphere, matching the sums of waves with weights 1/q. */
class SphereDescent {
  private readonly sums: Float64Array;
  private readonly gram: Float64Array;
  private readonly gradient: Float64Array;
  private readonly matrix: Float64Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly space: SearchSpace,
    private readonly sumWaves: SumWaves,
  ) {
    const d = space.dimensions;
    this.sums = new Float64Array(2 * space.frequencies * (d + 1));
    this.gram = new Float64Array(d * d);
    this.matrix = new Float64Array(d * d);
    this.gradient = new Float64Array(d);
    this.slope = new Float64Array(d);
  }

  run(direction: Float64Array): Endpoint {
    const d = direction.length;
    const trial = new Float64Array(d);
    let cost = this.evaluate(direction);
    this.linearise(direction);
    // Sums of waves over m rows wander by about √m, so this damping allows steps of order 1.
    let damping = 0.004 * this.space.rows;
    for (let count = 1; count < MOST_EVALUATIONS && d > 1; count++) {
      this.matrix.set(this.gram);
      for (let j = 0; j < d; j++) this.matrix[j * d + j] += damping;
      trial.set(this.gradient);
      solveReal(this.matrix, trial, d);
      if (norm(trial) < 1e-3) break;
      for (let j = 0; j < d; j++) trial[j] += direction[j];
      const reached = this.evaluate(normalise(trial));
      if (!(reached < cost)) {
        damping *= 5;
        continue;
      }
      const stalled = reached > (1 - STALLED) * cost;
      cost = reached;
      direction.set(trial);
      if (stalled) break;
      damping /= 3;
      this.linearise(direction);
    }
    return { direction, cost };
  }

  private evaluate(direction: Float64Array): number {
    const { targets, dimensions } = this.space;
    this.sumWaves(direction, this.sums);
    let cost = 0;
    for (let w = 0; w < targets.length; w++) {
      cost += ((targets[w] - this.sums[w * (dimensions + 1)]) / ((w >> 1) + 1)) ** 2;
    }
    return cost;
  }

  /** The normal equations in the tangent plane. The slope of a cosine is −sine, of a sine cosine. */
  private linearise(direction: Float64Array): void {
    const { sums, slope, gram, gradient } = this;
    const { targets, dimensions: d } = this.space;
    gram.fill(0);
    gradient.fill(0);
    for (let w = 0; w < targets.length; w++) {
      const residual = (targets[w] - sums[w * (d + 1)]) / ((w >> 1) + 1);
      const partner = (w ^ 1) * (d + 1) + 1;
      const sign = w & 1 ? 1 : -1;
      let radial = 0;
      for (let j = 0; j < d; j++) radial += sums[partner + j] * direction[j];
      for (let j = 0; j < d; j++) {
        slope[j] = sign * (sums[partner + j] - radial * direction[j]);
        gradient[j] += slope[j] * residual;
        for (let k = 0; k <= j; k++) gram[j * d + k] += slope[j] * slope[k];
      }
    }
    for (let j = 0; j < d; j++) for (let k = 0; k < j; k++) gram[k * d + j] = gram[j * d + k];
  }
}
