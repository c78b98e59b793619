import { createRandom, type Job } from "@ai-em/numeric";
import { algebraicStarts } from "../algebra/starts.js";
import { type BlockRace, createBlockRace } from "../blocks/levels.js";
import type { Problem } from "../blocks/problem.js";
import type { Candidate } from "../blocks/race.js";
import type { Settings } from "../fit/data.js";
import { type Anchor, toSphere } from "../groups/anchor.js";
import { regress } from "../math/least-squares.js";
import { EXACT, FEWEST_SMOOTHED_ROWS } from "../polish/polish.js";
import { defaultStarts, Search } from "../search/search.js";
import { createSphere } from "../search/space.js";
import { DECISIVE } from "../verdict/evidence.js";
import { dealWaves, whenToSolve } from "./roots.js";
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
/** Where nothing is convincing, a few rivals at no more than this cost ratio show the state of things. */
const SAMPLE_OF_RIVALS = { count: 8, ratio: 3 };
/** A solution reached this often means that one as good would very likely have been seen too. */
const ENOUGH_HITS = 3;
/** A leader reached this often, and still not convincing, will not be bettered by more starts. */
const SATURATED_HITS = 40;

/** Gathers starts from the algebra and the search, and races them until one is confirmed. */
export function* runContest(problem: Problem, anchor: Anchor, settings: Settings): Job<Outcome> {
  const contest = new Contest(problem, anchor, settings);
  // Equal responses look the same in every order, so plain least squares has the answer.
  if (problem.sorted.every((value) => value === problem.sorted[0])) {
    contest.enter([regress(problem.columns, problem.sorted)], "closed-form");
    return contest.outcome();
  }
  const when = whenToSolve(problem, anchor, settings);
  const open = anchor.free.length > 0;
  if (when === "first") yield* contest.enterRoots();
  if (!open) contest.enter([anchor.point], problem.layout.groupOf ? "groups" : "closed-form");
  // With few rows, least squares over all pairings is within reach of plain random starts.
  if (
    problem.sorted.length < FEWEST_SMOOTHED_ROWS &&
    !(contest.isSettled() && contest.leader().polished.noise < EXACT)
  ) {
    const random = createRandom(settings.seed);
    const count = Math.min(2000, 25 * 2 ** problem.columns.length);
    contest.enter(
      Array.from({ length: count }, () => toSphere(anchor.point.map(random.normal), anchor)),
      "search",
    );
  }
  if (!open || contest.isSettled()) return contest.outcome();
  const exhaustedAfter = yield* contest.search();
  if (exhaustedAfter !== undefined && when === "last") yield* contest.enterRoots();
  return contest.outcome(exhaustedAfter);
}

/** The finishers so far, from whichever source. */
class Contest {
  private field: Candidate[] = [];
  private allRoots = false;
  private readonly race: BlockRace;
  private readonly assessed = new WeakMap<Float64Array, Assessment>();

  constructor(
    private readonly problem: Problem,
    private readonly anchor: Anchor,
    private readonly settings: Settings,
  ) {
    this.race = createBlockRace(problem, anchor);
  }

  enter(points: Float64Array[], method: string): void {
    this.field = this.race.run(
      points.map((point) => ({ point, cost: 0, hits: 0, method })),
      this.field,
    );
  }

  *enterRoots(): Job<void> {
    const { solver, seed } = this.settings;
    if (!solver) return;
    const roots = yield* algebraicStarts(this.problem.columns, this.problem.sorted, {
      solver,
      seed,
    });
    this.allRoots = roots.complete;
    for (const wave of dealWaves(roots, this.problem, this.anchor, this.race.finest)) {
      this.enter(wave, roots.method);
      if (this.isConvincing() && this.outcome().rivals.length === 0) return;
    }
  }

  /** Searches until the leader and its rivals are confirmed; returns the starts used if they are not. */
  *search(): Job<number | undefined> {
    const { problem, anchor, settings, allRoots } = this;
    const usual = defaultStarts(anchor.free.length, problem.sorted.length);
    const budget = settings.maxStarts ?? Math.ceil(allRoots ? usual / 3 : usual);
    const search = new Search(createSphere(problem, anchor), settings.seed, budget);
    for (;;) {
      this.field = this.race.run(yield* search.round(), this.field);
      const { hits, method } = this.leader().candidate;
      const confirmed = allRoots || hits >= ENOUGH_HITS;
      if (search.tried >= budget || hits >= SATURATED_HITS) {
        // A root that a whole search could not better needs no hits of its own.
        return confirmed || (method !== "search" && search.tried >= usual)
          ? undefined
          : search.tried;
      }
      if (confirmed && this.isConvincing()) {
        const { rivals } = this.outcome();
        if (rivals.length === MOST_RIVALS || rivals.every((rival) => rival.hits >= ENOUGH_HITS))
          return undefined;
      }
    }
  }

  leader(): Winner {
    return chooseWinner(this.problem, this.anchor, this.field, this.settings.noise, this.assessed);
  }

  private isConvincing(): boolean {
    return this.field.length > 0 && this.leader().evidence.strength > DECISIVE;
  }

  /** Whether the roots have left nothing for a search to find. */
  isSettled(): boolean {
    return this.allRoots && this.isConvincing();
  }

  outcome(exhaustedAfter?: number): Outcome {
    const { problem, anchor, field, allRoots } = this;
    const winner = this.leader();
    const rivals = this.isConvincing()
      ? findRivals(problem, anchor, field, winner, MOST_RIVALS)
      : findRivals(problem, anchor, field, winner, SAMPLE_OF_RIVALS.count).filter(
          ({ cost }) => cost < SAMPLE_OF_RIVALS.ratio,
        );
    return {
      winner,
      field,
      rivals,
      allRoots,
      exhaustedAfter: allRoots ? undefined : exhaustedAfter,
    };
  }
}
