import { createRandom, type Random } from "@ai-em/numeric";
import type { PolynomialSystem } from "@ai-em/polynomial";
import { momentSums, powerSumSystem } from "@ai-em/symmetric";
import { type FlatMatrix, type SimulateOptions, type Simulation, simulate } from "ai-em";
import { times } from "../recovery/measures.js";

/** The noise, as a share of the signal's spread: 40 dB. */
const NOISE = 0.01;

/** Problems from `simulate` with the seeds 1, 2, …: a normal design at 40 dB, unless told otherwise. */
export function simulateMany(count: number, options: SimulateOptions): Simulation[] {
  return times(count, (i) => simulate({ ...options, seed: i + 1 }));
}

/** The paper's equations for a problem, in the units of its data. */
export function equationsOf({ X, y, coefficients }: Simulation): PolynomialSystem<number> {
  const columns = coefficients.map((_, j) => X.map((row) => row[j]));
  return powerSumSystem(momentSums(columns, columns.length), momentSums([y], columns.length));
}

/** A problem in typed arrays, which take no more memory than their values. */
export interface FlatProblem {
  readonly X: FlatMatrix;
  readonly y: Float64Array;
  readonly coefficients: number[];
}

/** Gives the entry of X in a column, at a place from 0 (the first row) to 1 (the last). */
export type Draw = (random: Random, column: number, place: number) => number;

/** A shuffled problem with noise of 1% of the coefficients' length: 40 dB for a normal design. */
export function makeFlatProblem(rows: number, columns: number, draw: Draw): FlatProblem {
  const random = createRandom(1);
  const coefficients = times(columns, random.normal);
  const noise = NOISE * Math.hypot(...coefficients);
  const data = new Float64Array(rows * columns);
  const y = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    y[i] = noise * random.normal();
    for (let j = 0; j < columns; j++) {
      data[i * columns + j] = draw(random, j, i / rows);
      y[i] += coefficients[j] * data[i * columns + j];
    }
  }
  return { X: { data, rows, columns }, y: random.shuffle(y), coefficients };
}
