import type { Job } from "@ai-em/numeric";
import { clamp } from "../../core/arrays.js";
import type { Candidate } from "../../optimise/gauss-newton.js";
import { mergeDuplicates } from "../../optimise/successive-halving.js";
import type { Endpoint, SearchUnit } from "./descend-sphere.js";
import type { Sphere } from "./space.js";

/** The name under which search units are handed out. */
export const SEARCH_WORK = "shuffled-regression/search";

/** Rows times starts that the default budget allows: under a minute on two cores at ten columns. */
const MOST_WORK = 7.5e7;

/** The share of starts that reach the truth falls about threefold with each open direction. */
export function defaultStarts(dimensions: number, rows: number): number {
  return Math.round(clamp(MOST_WORK / rows, 32, 100 + 90 * 3 ** (dimensions - 3)));
}

/** Endpoints this close on the unit sphere lie in one basin. */
const SAME_BASIN = 0.08;

/** Random starts, in rounds that grow. How they are cut depends on nothing but the problem. */
export class Search {
  tried = 0;
  private streams = 0;

  constructor(
    private readonly sphere: Sphere,
    private readonly seed: number,
    readonly budget: number,
  ) {}

  /** Runs one round, and returns the endpoints that deserve refining. */
  *round(): Job<Candidate[]> {
    const { space, lift } = this.sphere;
    // Threads wait for each other after every round, so a long search takes large ones from the start.
    const size = Math.ceil(Math.max(this.tried / 3, this.budget / 80));
    const wanted = Math.min(this.budget - this.tried, clamp(size, 32, 4096));
    const perUnit = clamp(Math.ceil(Math.min(wanted / 8, 32_000 / space.rows)), 1, 64);
    const units: SearchUnit[] = [];
    for (let left = wanted; left > 0; left -= perUnit) {
      units.push({ seed: this.seed, stream: ++this.streams, starts: Math.min(perUnit, left) });
    }
    const stage = `search, starts ${this.tried + 1} to ${this.tried + wanted} of at most ${this.budget}`;
    const results = yield { kind: SEARCH_WORK, stage, shared: space, units };
    this.tried += wanted;
    const places = Math.ceil(8 + Math.sqrt(wanted) / 2);
    const best = (results as Endpoint[][])
      .flat()
      .sort((a, b) => a.cost - b.cost)
      .slice(0, 8 * places)
      .map(({ direction, cost }) => ({ point: direction, cost, hits: 1, method: "search" }));
    return mergeDuplicates(best, () => SAME_BASIN)
      .slice(0, places)
      .map((candidate) => ({ ...candidate, point: lift(candidate.point) }));
  }
}
