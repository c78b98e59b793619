import { createRandom, type Job } from "@ai-em/numeric";
import { algebraicStarts, countRoots } from "../algebra/starts.js";
import { createBlockRace } from "../blocks/levels.js";
import type { Problem } from "../blocks/problem.js";
import type { Candidate } from "../blocks/race.js";
import type { Settings } from "../fit/data.js";
import { type Anchor, toSphere } from "../groups/anchor.js";
import { EXACT, FEWEST_SMOOTHED_ROWS } from "../polish/polish.js";
import { defaultStarts, Search } from "../search/search.js";
import { createSphere } from "../search/space.js";
import { DECISIVE } from "../verdict/evidence.js";
import { type Assessment, chooseWinner, findRivals, type Winner } from "./standing.js";

/** How a contest of starts ended. */
export interface Outcome {
  readonly winner: Winner;
  readonly field: Candidate[];
  /** Separate solutions that fit about as well; their costs are relative to the winner's. */
  readonly rivals: Candidate[];
  /** Whether the solver vouched for having found every root. */
  readonly allRoots: boolean;
  /** The number of starts after which the search gave up. */
  readonly exhaustedAfter?: number;
}

/** The most alternatives that are listed. */
export const MOST_RIVALS = 500;
/** Up to this many roots the algebra costs no more than a search that is as thorough. */
const CHEAP_ROOTS = 120;
/** With few rows for each column the basins are tiny, and only the roots find them. */
const FEW_ROWS_PER_COLUMN = 8;
const ROOTS_FOR_FEW_ROWS = 5040;
/** A solution reached this often means that one as good would very likely have been seen too. */
const ENOUGH_HITS = 3;
/** A leader reached this often, and still not convincing, will not be bettered by more starts. */
const SATURATED_HITS = 40;

function usesAlgebra(problem: Problem, settings: Settings): boolean {
  if (settings.algebra === "always") return true;
  const few = problem.sorted.length < FEW_ROWS_PER_COLUMN * problem.columns.length;
  return countRoots(problem.columns) <= (few ? ROOTS_FOR_FEW_ROWS : CHEAP_ROOTS);
}

/** Gathers starts from the algebra and the search, and races them until one is confirmed. */
export function* runContest(problem: Problem, anchor: Anchor, settings: Settings): Job<Outcome> {
  const { solver, seed } = settings;
  const rows = problem.sorted.length;
  const open = anchor.free.length;
  const run = createBlockRace(problem, anchor);
  const assessed = new WeakMap<Float64Array, Assessment>();
  let field: Candidate[] = [];
  let allRoots = false;
  const enter = (points: Float64Array[], method: string): void => {
    field = run(
      points.map((point) => ({ point, cost: 0, hits: 0, method })),
      field,
    );
  };
  const leader = (): Winner => chooseWinner(problem, anchor, field, settings.noise, assessed);
  const outcome = (winner: Winner, exhaustedAfter?: number): Outcome => {
    const most = winner.evidence.strength > DECISIVE ? MOST_RIVALS : 8;
    return {
      winner,
      field,
      allRoots,
      exhaustedAfter,
      rivals: findRivals(problem, anchor, field, winner, most),
    };
  };

  if (
    solver &&
    (open > 0 || problem.layout.groupOf === undefined) &&
    usesAlgebra(problem, settings)
  ) {
    const roots = yield* algebraicStarts(problem.columns, problem.sorted, { solver, seed });
    allRoots = roots.complete;
    enter(
      roots.starts.map((start) => toSphere(start, anchor)),
      roots.method,
    );
  }
  if (open === 0) enter([anchor.point], problem.layout.groupOf ? "groups" : "closed-form");
  // With few rows, least squares over all pairings is within reach of plain random starts.
  if (
    rows < FEWEST_SMOOTHED_ROWS &&
    !(allRoots && field.length > 0 && leader().polished.noise < EXACT)
  ) {
    const random = createRandom(seed);
    const count = Math.min(2000, 25 * 2 ** problem.columns.length);
    enter(
      Array.from({ length: count }, () => toSphere(anchor.point.map(random.normal), anchor)),
      "search",
    );
  }
  if (field.length > 0 && (open === 0 || (allRoots && leader().evidence.strength > DECISIVE)))
    return outcome(leader());

  const usual = defaultStarts(open, rows);
  const search = new Search(
    createSphere(problem, anchor),
    seed,
    settings.maxStarts ?? (allRoots ? Math.ceil(usual / 3) : usual),
  );
  for (;;) {
    field = run(yield* search.round(), field);
    const winner = leader();
    const confirmed = allRoots || winner.candidate.hits >= ENOUGH_HITS;
    if (search.tried >= search.budget || winner.candidate.hits >= SATURATED_HITS) {
      const byAlgebra = winner.candidate.method !== "search" && search.tried >= usual;
      return outcome(winner, confirmed || byAlgebra ? undefined : search.tried);
    }
    if (confirmed && winner.evidence.strength > DECISIVE) {
      const result = outcome(winner);
      const complete = result.rivals.every(({ hits }) => hits >= ENOUGH_HITS);
      if (complete || result.rivals.length === MOST_RIVALS) return result;
    }
  }
}
