import { solveComplex } from "@ai-em/numeric";
import type { Evaluator } from "./evaluator.js";

/** A simple root. `point` alternates real and imaginary parts; `errors` has one per coordinate. */
export interface Polished {
  readonly point: Float64Array;
  readonly errors: Float64Array;
  readonly residual: number;
}

/** A candidate that needs more steps than this was not near a simple root. */
const MOST_STEPS = 16;
/** The system must be close to linear over this many errors, which it is not at a multiple root. */
const PROBE_ERRORS = 100;
/** At a root, the terms of an equation cancel to this share of their size. */
const ROUNDING_RESIDUAL = 64 * Number.EPSILON;
/** With errors over this share of the point, the Jacobian is singular as far as doubles can tell. */
const LARGEST_ERROR = 1e-4;

const sizeAt = (parts: Float64Array, j: number): number =>
  Math.abs(parts[2 * j]) + Math.abs(parts[2 * j + 1]);

/** Newton's method for a square system. It changes `point`, and fails unless the root is simple. */
export function polish(evaluator: Evaluator, point: Float64Array): Polished | undefined {
  const n = evaluator.variableCount;
  const values = new Float64Array(2 * n);
  const jacobian = new Float64Array(2 * n * n);
  const sizes = new Float64Array(n);
  const solved = (vector: Float64Array): Float64Array =>
    solveComplex(jacobian.slice(), vector, n) > 0 ? vector : vector.fill(Number.NaN);

  /** |J⁻¹| times the rounding errors of the values. */
  function noise(): Float64Array {
    evaluator.magnitudes(point, sizes);
    const sums = new Float64Array(n);
    for (let i = 0; i < n; i++) {
      const column = solved(
        new Float64Array(2 * n).fill(4 * Number.EPSILON * sizes[i], 2 * i, 2 * i + 1),
      );
      for (let j = 0; j < n; j++) sums[j] += sizeAt(column, j);
    }
    return sums;
  }

  /** Whether a step with the root's own Jacobian leads back from a little way off, along each axis. */
  function isLinear(errors: Float64Array): boolean {
    return errors.every((error, axis) => {
      const offset = PROBE_ERRORS * error;
      const missed = new Float64Array(2 * n);
      evaluator.evaluate(point.with(2 * axis, point[2 * axis] + offset), missed);
      solved(missed)[2 * axis] -= offset;
      return errors.every((bound, j) => sizeAt(missed, j) <= (PROBE_ERRORS / 10) * bound);
    });
  }

  /** The largest value relative to its terms, less what moving each coordinate by `floor` explains. */
  function residualBeyond(floor: number): number {
    return sizes.reduce((largest, size, i) => {
      let excess = sizeAt(values, i);
      for (let j = 0; j < n; j++) excess -= floor * sizeAt(jacobian, i * n + j);
      return excess > 0 ? Math.max(largest, excess / size) : largest;
    }, 0);
  }

  for (let count = 0; count < MOST_STEPS; count++) {
    evaluator.evaluate(point, values, jacobian);
    const step = solved(values.slice());
    const scale = Math.max(0, ...point.map(Math.abs));
    // The floor lets a coordinate that is zero converge, though it has no size of its own.
    const floor = Number.EPSILON ** 2 * scale;
    const errors = noise().map((error) => error + floor);
    const residual = residualBeyond(floor);
    if (residual <= ROUNDING_RESIDUAL && errors.every((error, j) => sizeAt(step, j) <= error)) {
      const simple = errors.every((error) => error <= LARGEST_ERROR * scale) && isLinear(errors);
      return simple ? { point, errors, residual } : undefined;
    }
    for (let k = 0; k < 2 * n; k++) {
      const next = point[k] - step[k];
      point[k] = Math.abs(next) <= 16 * Number.EPSILON * Math.abs(step[k]) ? 0 : next;
    }
  }
  return undefined;
}
