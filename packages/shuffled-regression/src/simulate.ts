import { createRandom, LimitError, type Random } from "@ai-em/numeric";
import { deviation } from "./core/arrays.js";
import {
  checkOptions,
  NOT_NEGATIVE,
  numberThat,
  oneOf,
  type Rule,
  SEED,
  wholeFrom,
} from "./input/rules.js";

/** The problem to make up. */
export interface SimulateOptions {
  /** Default: 500. */
  readonly rows?: number;
  /** Default: 3. */
  readonly columns?: number;
  /** The noise, in decibels below the spread of the signal. Default: 40; `Infinity` for none. */
  readonly snr?: number;
  /** The noise as a standard deviation, in place of `snr`. */
  readonly noise?: number;
  /** Its value, or `true` for a random one. Default: none. */
  readonly intercept?: number | boolean;
  /** The share of the rows whose responses are shuffled among themselves. Default: 1. */
  readonly shuffled?: number;
  /** Shuffles only within runs of this many rows. */
  readonly groupSize?: number;
  /** The share of the responses that is lost. Default: 0. */
  readonly missing?: number;
  /** The law of the entries of X; `"skewed"` is exponential. Default: `"normal"`. */
  readonly design?: "normal" | "uniform" | "skewed";
  /** Default: 1. */
  readonly seed?: number;
}

/** A shuffled problem, and the truth behind it. */
export interface Simulation {
  readonly X: number[][];
  readonly y: number[];
  readonly coefficients: number[];
  readonly intercept: number;
  /** The standard deviation of the noise. */
  readonly noise: number;
  /** `matching[i]` is the index in y of row i's response, or −1 if that was lost. */
  readonly matching: number[];
  /** With `groupSize`: the label of each row, and of each response. */
  readonly groups?: number[];
  readonly responseGroups?: number[];
}

const DRAWS: Record<string, (random: Random) => number> = {
  normal: (random) => random.normal(),
  uniform: (random) => random.uniform(),
  skewed: (random) => -Math.log(random.uniform()),
};

const RULES: Record<keyof SimulateOptions, Rule> = {
  rows: wholeFrom(1),
  columns: wholeFrom(1),
  groupSize: wholeFrom(1),
  shuffled: numberThat((value) => value >= 0 && value <= 1, "a share from 0 to 1"),
  missing: numberThat((value) => value >= 0 && value < 1, "a share from 0 to below 1"),
  snr: numberThat((value) => value > -1000, "a number of decibels"),
  noise: NOT_NEGATIVE,
  intercept: [(value) => Number.isFinite(Number(value)), "a number, true or false"],
  design: oneOf(...Object.keys(DRAWS)),
  seed: SEED,
};

/** An array of rows this large takes about a gigabyte. */
const MOST_CELLS = 50_000_000;

/**
 * Makes a seeded problem with standard normal coefficients and normal noise.
 *
 * @example
 * const { X, y, coefficients } = simulate({ rows: 200, columns: 3, snr: 40 });
 */
export function simulate(options: SimulateOptions = {}): Simulation {
  checkOptions(options, RULES);
  const {
    rows = 500,
    columns = 3,
    snr = 40,
    shuffled = 1,
    missing = 0,
    design = "normal",
    seed = 1,
  } = options;
  const { groupSize = rows } = options;
  if (rows * columns > MOST_CELLS) {
    throw new LimitError(
      `${rows} rows of ${columns} columns are more than the ${MOST_CELLS} values that can be simulated.`,
      { limit: MOST_CELLS },
    );
  }

  const random = createRandom(seed);
  const coefficients = Array.from({ length: columns }, random.normal);
  const intercept = options.intercept === true ? random.normal() : Number(options.intercept ?? 0);
  const X = Array.from({ length: rows }, () => coefficients.map(() => DRAWS[design](random)));
  const signal = Float64Array.from(X, (row) =>
    row.reduce((total, value, j) => total + value * coefficients[j], 0),
  );
  const noise = options.noise ?? deviation(signal) * 10 ** (-snr / 20);
  const responses = signal.map((value) => intercept + value + noise * random.normal());

  const choose = (share: number): Uint8Array =>
    random.shuffle(new Uint8Array(rows).fill(1, 0, Math.round(share * rows)));
  const [moves, lost] = [choose(shuffled), choose(missing)];
  const owners = X.map((_, i) => i);
  for (let start = 0; start < rows; start += groupSize) {
    const places = owners.slice(start, start + groupSize).filter((i) => moves[i]);
    for (const [k, owner] of random.shuffle([...places]).entries()) owners[places[k]] = owner;
  }
  const kept = owners.filter((owner) => !lost[owner]);
  const matching = X.map(() => -1);
  for (const [place, owner] of kept.entries()) matching[owner] = place;
  const groupOf = (row: number): number => Math.floor(row / groupSize);
  const labels = options.groupSize !== undefined && {
    groups: X.map((_, i) => groupOf(i)),
    responseGroups: kept.map(groupOf),
  };
  return {
    X,
    y: kept.map((owner) => responses[owner]),
    coefficients,
    intercept,
    noise,
    matching,
    ...labels,
  };
}
