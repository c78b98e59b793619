import { combine, dot, plus, scaled } from "@ai-em/numeric";
import { centreWithinGroups } from "../../core/layout.js";
import type { BetweenGroups } from "../../objectives/between-groups.js";
import type { Problem } from "../../objectives/problem.js";
import { FREQUENCY_STEP } from "./features.js";

/**
 * The search's view of a problem, as plain data. A unit vector x stands for the coefficients
 * between + radius·Σxⱼ·freeⱼ, whose predictions have the spread of the responses.
 */
export interface SearchSpace {
  readonly rows: number;
  readonly dimensions: number;
  readonly frequencies: number;
  /**
   * The phase of each row is the first column plus Σxⱼ times the others. Each column is padded with
   * zeros to a multiple of four rows.
   */
  readonly phases: Float32Array;
  /** Σcos(q·phase) and Σsin(q·phase) of the responses, for q = 1, 2, … */
  readonly targets: Float64Array;
}

export interface Sphere {
  readonly space: SearchSpace;
  /** The coefficients that a unit vector stands for. */
  lift(direction: Float64Array): Float64Array;
}

export function createSphere(problem: Problem, between: BetweenGroups): Sphere {
  const { columns, layout, sorted, spread } = problem;
  const rows = sorted.length;
  const dimensions = between.free.length;
  const frequencies = dimensions + 2;
  const radius = Math.sqrt(Math.max(1 - dot(between.point, between.point), (0.1 * spread) ** 2));

  // Group means are already matched; without them the waves see only what is still open.
  const within = sorted.slice();
  for (let g = 0; g + 1 < layout.bounds.length; g++) {
    const group = within.subarray(layout.bounds[g], layout.bounds[g + 1]);
    centreWithinGroups(group, { bounds: Int32Array.of(0, group.length) });
  }
  const rate = FREQUENCY_STEP / (Math.sqrt(dot(within, within) / rows) || 1);
  const padded = Math.ceil(rows / 4) * 4;
  const targets = new Float64Array(2 * frequencies);
  for (let i = 0; i < padded; i++) {
    const phase = i < rows ? rate * within[i] : 0;
    const [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
    for (let q = 0, re = 1, im = 0; q < frequencies; q++) {
      [re, im] = [re * cosine - im * sine, re * sine + im * cosine];
      targets[2 * q] += re;
      targets[2 * q + 1] += im;
    }
  }

  const phases = new Float32Array(padded * (dimensions + 1));
  for (const [j, direction] of [between.point, ...between.free].entries()) {
    const weights = scaled(direction, j === 0 ? rate : rate * radius);
    phases.set(centreWithinGroups(combine(columns, weights, within), layout), j * padded);
  }
  return {
    space: { rows: padded, dimensions, frequencies, phases, targets },
    lift: (direction) => plus(between.point, radius, combine(between.free, direction)),
  };
}
