import type { Job } from "@ai-em/numeric";
import type { Root } from "@ai-em/polynomial";
import { isFinitePoint, isRepresentable, toRoot } from "./affine.js";
import { distribute } from "./batches.js";
import { isFinished, type Run } from "./follow.js";
import { MULTIPLICITY, type Order, type Outcome } from "./multiplicity.js";
import { type Ending, isLate, type Path, type Task } from "./path.js";
import { groupByPoint, type Located } from "./precision/points.js";
import type { PathStatus } from "./types.js";

/** How the tracked system relates to the user's. */
export interface Origin {
  /** The user's unknown j is 2^scales[j] times the tracked one. */
  readonly scales: readonly number[];
  /** Whether there are fewer equations than unknowns, so that no root is isolated. */
  readonly underdetermined: boolean;
  readonly seed: number;
  /** Follows all paths once more, from another generic system. */
  readonly again?: () => Job<Run>;
}

/** What is known of one point at which paths end. */
export interface Finding {
  readonly status: PathStatus;
  readonly paths: readonly Path[];
  readonly root?: Root;
  readonly doubt?: string;
}

/** A point, and all the paths that end there. */
interface Site extends Located {
  readonly ending: Ending;
  readonly paths: readonly Path[];
}

/** Equations in doubles that miss each other by less than this may have been meant to meet. */
const ROUNDING_MISFIT = 1e-12;

const DOUBTS = {
  rounding:
    "A listed root satisfies the equations only up to the rounding of their coefficients. Give exact coefficients to settle whether it is one.",
  range: "A root is left out because it is outside the range of doubles. Rescale the unknowns.",
  unconfirmed:
    "A singular root is listed with the number of paths that reach it, but it could not be confirmed that it is isolated and has that multiplicity.",
};

function judge(task: Task, origin: Origin, site: Site, measured: Outcome): Finding {
  const { paths, ending } = site;
  if (!isFinitePoint(site)) return { status: "diverged", paths };
  if (origin.underdetermined || measured === "non-isolated")
    return { status: "non-isolated", paths };
  const status = ending.regular ? "regular" : "singular";
  // In a square system, as many paths end at an isolated root as its multiplicity says.
  const confirmed = measured !== "unknown" && (task.checks || measured === paths.length);
  const root = toRoot(site, origin.scales, confirmed ? measured : paths.length);
  if (ending.misfit > 8 * task.degree * site.error) {
    if (task.exact || ending.misfit > ROUNDING_MISFIT) return { status: "extraneous", paths };
    return { status, paths, root, doubt: DOUBTS.rounding };
  }
  if (!isRepresentable(root, site)) return { status, paths, doubt: DOUBTS.range };
  return confirmed ? { status, paths, root } : { status, paths, root, doubt: DOUBTS.unconfirmed };
}

/**
 * Settles points that are too costly to measure, by the ends of a second run. Those on a curve move
 * with the start system. One that stays is isolated, provided that there is no curve to lie on.
 */
function compareRuns(sites: readonly Site[], measured: readonly Outcome[], second: Run): Outcome[] {
  const ends = second.paths.flatMap((path) => path.ending ?? []);
  const groups = groupByPoint<Located>([...sites, ...ends]);
  const repeats = new Map(groups.map((group) => [group[0], group.length - 1]));
  const outcomes = measured.map((outcome, k) =>
    outcome === "unknown" && repeats.get(sites[k]) === 0 ? "non-isolated" : outcome,
  );
  if (outcomes.includes("non-isolated") || second.task.checks) return outcomes;
  return outcomes.map((outcome, k) =>
    outcome === "unknown" ? (repeats.get(sites[k]) ?? outcome) : outcome,
  );
}

function* measureSites(run: Run, origin: Origin, sites: readonly Site[]): Job<Outcome[]> {
  const { task, paths } = run;
  // A failed path may belong to any of these points, so the bound on a multiplicity includes them.
  const failures = paths.filter((path) => !path.ending).length;
  const orders = sites.map(({ point, error, frame, paths }) => ({
    point,
    error,
    frame,
    pathCount: paths.length + failures,
  }));
  const measured = yield* distribute<Order, Outcome>(MULTIPLICITY, task, orders);
  if (!measured.includes("unknown") || !origin.again || failures > 0 || isLate(task))
    return measured;
  const second = yield* origin.again();
  return isFinished(second) ? compareRuns(sites, measured, second) : measured;
}

/** Finds out what kind of point each path has reached. */
export function* examine(run: Run, origin: Origin): Job<Finding[]> {
  const findings: Finding[] = [];
  const singular: Site[] = [];
  for (const path of run.paths) {
    const { ending } = path;
    const site = ending && {
      point: ending.point,
      error: ending.error,
      frame: ending.frame,
      ending,
      paths: [path],
    };
    if (!site) findings.push({ status: "failed", paths: [path] });
    else if (!site.ending.regular && isFinitePoint(site) && !origin.underdetermined)
      singular.push(site);
    else findings.push(judge(run.task, origin, site, 1));
  }
  const sites = groupByPoint(singular).map((group) => ({
    ...group[0],
    paths: group.flatMap((site) => site.paths),
  }));
  const measured = yield* measureSites(run, origin, sites);
  return [...findings, ...sites.map((site, k) => judge(run.task, origin, site, measured[k]))];
}
