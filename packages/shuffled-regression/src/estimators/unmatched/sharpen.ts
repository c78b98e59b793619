import {
  applyMatrix,
  combine,
  createRandom,
  distance,
  linearise,
  norm,
  plus,
  scaled,
  solveLinearised,
} from "@ai-em/numeric";
import { gather } from "../../core/arrays.js";
import type { Data, Settings } from "../../core/data.js";
import {
  type Estimate,
  extendedColumns,
  joinIntercept,
  type Line,
  splitIntercept,
} from "../../core/estimate.js";
import { groupSize } from "../../core/layout.js";
import { DECISIVE, ROUNDING } from "../../core/thresholds.js";
import { isTie } from "../../inference/alternatives.js";
import { assess, fromAssessment } from "../../inference/assess.js";
import { select } from "../../input/select.js";
import { unwhitenEstimate } from "../../input/units.js";
import { type Pairs, pairUp } from "../../matching/pairs.js";
import { fitBetweenGroups } from "../../objectives/between-groups.js";
import { createProblem } from "../../objectives/problem.js";
import { mergeDuplicates } from "../../optimise/successive-halving.js";

/** A line with the order-preserving matching that suits it best. */
interface Matched {
  readonly point: Float64Array;
  readonly pairs: Pairs;
  /** The residual variance. */
  readonly cost: number;
}

const MOST_ROUNDS = 40;

/** Alternates between order-preserving matching and least squares. */
function alternate(data: Data, line: Line): Matched {
  const columns = extendedColumns(data);
  let point = joinIntercept(data, line);
  let before = Number.POSITIVE_INFINITY;
  for (let round = 1; ; round++) {
    const predictions = combine(columns, point);
    const pairs = pairUp(predictions, data.values, data);
    const residuals = plus(
      gather(data.values, pairs.responses),
      -1,
      gather(predictions, pairs.rows),
    );
    const fitted = solveLinearised(
      linearise(
        columns.map((column) => gather(column, pairs.rows)),
        residuals,
      ),
    );
    point = plus(point, 1, fitted.step);
    const cost = Math.max(
      fitted.cost / Math.max(1, residuals.length - columns.length),
      ROUNDING ** 2 * 1e6,
    );
    if (cost > 0.98 * before || round === MOST_ROUNDS) return { point, pairs, cost };
    before = cost;
  }
}

/**
 * The log odds that a matching is real. Every pair that is closer than the gap to its neighbour
 * counts for it, and every other against it by up to `crowding`; so do the number of ways to choose
 * the left-overs, and the search.
 */
function weighMatching(data: Data, { point, pairs, cost }: Matched, crowding: number): number {
  const noise = Math.sqrt(cost);
  let logBayesFactor = -point.length * Math.log(Math.sqrt(pairs.rows.length) / Math.min(1, noise));
  for (let g = 0; g + 1 < pairs.bounds.length; g++) {
    const count = pairs.bounds[g + 1] - pairs.bounds[g];
    const [rows, responses] = [groupSize(data.rows, g), groupSize(data.responses, g)];
    for (let i = 0; i < count; i++) {
      const at = pairs.bounds[g] + i;
      const gap =
        i > 0 ? data.values[pairs.responses[at]] - data.values[pairs.responses[at - 1]] : 1 / count;
      if (gap > 0) logBayesFactor += Math.max(-crowding, Math.log((0.8 * gap) / noise));
      logBayesFactor -= Math.log(((rows - i) * (responses - i)) / (count - i) ** 2);
    }
  }
  return logBayesFactor;
}

/** So few responses make poor histograms, and are cheap to match from many starts. */
const FEW_RESPONSES = 50;
const GUESSES = 400;

/** Lines in all directions. Losing an extreme item can change the spread and the mean by much. */
function randomLines(
  { columns, hasIntercept }: Data,
  { seed, maxStarts = GUESSES }: Settings,
): Line[] {
  const random = createRandom(seed);
  return Array.from({ length: Math.min(maxStarts, GUESSES) }, () => {
    const direction = Float64Array.from(columns, random.normal);
    const coefficients = scaled(direction, Math.exp(0.5 * random.normal()) / norm(direction));
    return { coefficients, intercept: hasIntercept ? 0.4 * random.normal() : 0 };
  });
}

/**
 * Where the noise is below the gaps between responses, the left-overs can be identified, and the
 * rest is a problem with equal counts. Otherwise the rough estimate stands.
 */
export function sharpen(data: Data, rough: Estimate, settings: Settings): Estimate {
  const guesses = data.values.length <= FEW_RESPONSES ? randomLines(data, settings) : [];
  const ends = [rough, ...rough.alternatives, ...guesses].map((line) => ({
    ...alternate(data, line),
    hits: 1,
    method: rough.method,
  }));
  const [best, ...others] = mergeDuplicates(ends, (cost) => Math.sqrt(cost) + 1e-7);
  // Histograms already use what a crowd of responses can tell; group means do not.
  const crowding = rough.support === "group-means" ? 0 : 1;
  if (weighMatching(data, best, crowding) <= DECISIVE) return rough;
  const { part, frame } = select(data, best.pairs.rows, best.pairs.responses);
  const problem = createProblem(part);
  const start = scaled(
    applyMatrix(frame.triangle, splitIntercept(data, best.point).coefficients),
    1 / frame.responseScale,
  );
  const stated = settings.noise === undefined ? undefined : settings.noise / frame.responseScale;
  const assessment = assess(problem, fitBetweenGroups(problem), start, {
    guess: Math.sqrt(best.cost) / frame.responseScale,
    stated,
  });
  const estimate = unwhitenEstimate(frame, fromAssessment(problem, assessment, rough.method));
  if (!estimate.support) return rough;
  const alternatives = others
    .filter(
      ({ point, cost }) =>
        distance(point, best.point) > 5 * estimate.expectedError + 1e-7 &&
        isTie(cost, best.cost, estimate.freedom / 2),
    )
    .map(({ point, cost }) => ({ ...splitIntercept(data, point), costRatio: cost / best.cost }));
  return {
    ...estimate,
    alternatives,
    checks: [
      ...rough.checks.filter(({ code }) => code === "search-exhausted" && best.hits <= 2),
      ...estimate.checks,
    ],
  };
}
