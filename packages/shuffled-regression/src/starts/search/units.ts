import { allocateColumns, createRandom, type Handlers } from "@ai-em/numeric";
import { type MomentSums, momentSums } from "@ai-em/symmetric";
import { type Endpoint, SphereDescent } from "./descend-sphere.js";
import { hermiteSums } from "./hermite-sums.js";
import type { SearchSpace } from "./space.js";
import { plainSplineSums, vectorSplineSums } from "./spline-sums.js";

/** The names under which the search hands out its units. */
export const SEARCH_WORK = "shuffled-regression/search";
export const MOMENT_WORK = "shuffled-regression/moments";

/** Some random starts. Their draws depend on the seed and the stream alone. */
export interface SearchUnit {
  readonly seed: number;
  readonly stream: number;
  readonly starts: number;
  /** Whether each start walks before it descends. It still gives one endpoint, and so one hit at most. */
  readonly walks: boolean;
  /** How many of the best endpoints to return. */
  readonly kept: number;
}

/** The moment sums of the rows from `start` up to `end`. */
export interface MomentUnit {
  readonly start: number;
  readonly end: number;
  readonly degree: number;
}

/**
 * Hermite sums have one equation to spare, so the truth is only among the better of their solutions.
 * This share of them gets one pass over the rows.
 */
export const RANKED_SHARE = 1 / 4;

interface Descents {
  readonly onRows: SphereDescent;
  readonly onMoments?: SphereDescent;
}

const prepared = new WeakMap<SearchSpace, Descents>();

function prepareDescents(space: SearchSpace): Descents {
  const { splines, hermite } = space;
  const sumSplines = vectorSplineSums(splines) ?? plainSplineSums(splines);
  return {
    onRows: new SphereDescent(space, sumSplines, splines.targets),
    onMoments: hermite && new SphereDescent(space, hermiteSums(hermite), hermite.targets),
  };
}

const takeBest = (endpoints: Endpoint[], count: number): Endpoint[] =>
  endpoints.sort((a, b) => a.cost - b.cost).slice(0, Math.ceil(count));

export function searchUnit(space: SearchSpace, unit: SearchUnit): Endpoint[] {
  const descents = prepared.get(space) ?? prepareDescents(space);
  prepared.set(space, descents);
  const { onRows, onMoments } = descents;
  const random = createRandom(unit.seed, unit.stream);
  let endpoints = allocateColumns(unit.starts, space.dimensions).map((direction): Endpoint => {
    for (let j = 0; j < direction.length; j++) direction[j] = random.normal();
    const descent = onMoments ?? onRows;
    return { direction, cost: unit.walks ? descent.walk(direction) : descent.run(direction) };
  });
  if (onMoments) {
    endpoints = takeBest(endpoints, RANKED_SHARE * unit.starts).map(({ direction }) => ({
      direction,
      cost: onRows.evaluate(direction),
    }));
  }
  return takeBest(endpoints, unit.kept);
}

function momentUnit({ splines, columns }: SearchSpace, unit: MomentUnit): MomentSums {
  const { rows, lanes } = splines;
  const chunk = allocateColumns(columns, unit.end - unit.start);
  for (const [j, column] of chunk.entries()) {
    for (let i = 0; i < column.length; i++) column[i] = rows[(unit.start + i) * lanes + j + 1];
  }
  return momentSums(chunk, unit.degree);
}

/** Does the units of a search, on whichever thread. */
export const searchHandlers: Handlers = { [SEARCH_WORK]: searchUnit, [MOMENT_WORK]: momentUnit };
