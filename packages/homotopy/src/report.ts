import type { Job } from "@ai-em/numeric";
import type { Root } from "@ai-em/polynomial";
import { compareRoots, isFinitePoint, isRepresentable, toPathPoints, toRoot } from "./affine.js";
import { distribute } from "./batches.js";
import { MULTIPLICITY, type Order, type Outcome } from "./multiplicity.js";
import { type Ending, isLate, type Path, type Task } from "./path.js";
import { groupByPoint } from "./precision/points.js";
import { resolutionOf } from "./resolution.js";
import type { HomotopySolution, PathRecord, PathStatus } from "./types.js";

/** How the tracked system relates to the user's. */
export interface Origin {
  /** The user's unknown j is 2^scales[j] times the tracked one. */
  readonly scales: readonly number[];
  /** Whether there are fewer equations than unknowns, so that no root is isolated. */
  readonly underdetermined: boolean;
  readonly seed: number;
}

/** Equations in doubles that miss each other by less than this may have been meant to meet. */
const ROUNDING_MISFIT = 1e-12;

/** What is known of one point at which paths end. */
interface Finding {
  readonly status: PathStatus;
  readonly paths: readonly Path[];
  readonly root?: Root;
  readonly doubt?: string;
}

const count = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? "" : "s"}`;

function judge(task: Task, origin: Origin, paths: readonly Path[], measured: Outcome): Finding {
  const end = paths[0].ending as Ending;
  if (!isFinitePoint(end)) return { status: "diverged", paths };
  if (origin.underdetermined || measured === "non-isolated")
    return { status: "non-isolated", paths };
  const status = end.regular ? "regular" : "singular";
  const root = toRoot(end, origin.scales, typeof measured === "number" ? measured : paths.length);
  if (end.misfit > 8 * task.degree * end.error) {
    if (task.exact || end.misfit > ROUNDING_MISFIT) return { status: "extraneous", paths };
    const doubt =
      "A listed root satisfies the equations only up to the rounding of their coefficients. Give exact coefficients to settle whether it is one.";
    return { status, paths, root, doubt };
  }
  if (!isRepresentable(root, end)) {
    return {
      status,
      paths,
      doubt: "A root is left out because it is outside the range of doubles. Rescale the unknowns.",
    };
  }
  // In a square system, as many paths end at an isolated root as its multiplicity says.
  if (measured === "unknown" || (!task.checks && measured !== paths.length)) {
    const doubt = `A singular root is reached by ${count(paths.length, "path")}, but it could not be confirmed that it is isolated and has that multiplicity.`;
    return { status, paths, root: { ...root, multiplicity: paths.length }, doubt };
  }
  return { status, paths, root };
}

function* examine(task: Task, origin: Origin, paths: readonly Path[]): Job<Finding[]> {
  const findings: Finding[] = [];
  const singular: (Ending & { path: Path })[] = [];
  for (const path of paths) {
    const { ending } = path;
    if (!ending) findings.push({ status: "failed", paths: [path] });
    else if (!ending.regular && isFinitePoint(ending) && !origin.underdetermined)
      singular.push({ ...ending, path });
    else findings.push(judge(task, origin, [path], 1));
  }
  const groups = groupByPoint(singular);
  const failures = findings.filter((finding) => finding.status === "failed").length;
  // A failed path may belong to any of these points, so the bound on a multiplicity includes them.
  const orders = groups.map(([{ point, error }], k) => ({
    point,
    error,
    pathCount: groups[k].length + failures,
  }));
  const measured = yield* distribute<Order, Outcome>(MULTIPLICITY, task, orders);
  return [
    ...findings,
    ...groups.map((group, k) =>
      judge(
        task,
        origin,
        group.map((end) => end.path),
        measured[k],
      ),
    ),
  ];
}

function reasonsFor(task: Task, findings: readonly Finding[], total: number): string[] {
  const pathsThat = (status: PathStatus): number =>
    findings.reduce(
      (sum, finding) => sum + (finding.status === status ? finding.paths.length : 0),
      0,
    );
  const reasons = new Set(findings.flatMap((finding) => finding.doubt ?? []));
  const failed = pathsThat("failed");
  if (failed > 0) {
    reasons.add(
      isLate(task)
        ? `The time budget ran out with ${failed} of ${count(total, "path")} unfinished, so roots may be missing. The option timeBudget raises it.`
        : `${failed} of ${count(total, "path")} could not be followed to the end, so roots may be missing. Another seed may help.`,
    );
  }
  const decidedByResolution = task.checks || pathsThat("regular") + failed < total;
  if (decidedByResolution && !resolutionOf(task).sufficient) {
    reasons.add(
      "The coefficients have too many digits, or differ too much in size, to tell close roots from multiple ones and far roots from infinity.",
    );
  }
  return [...reasons];
}

function toRecord(
  task: Task,
  origin: Origin,
  path: Path,
  status: PathStatus,
  root?: number,
): PathRecord {
  const { steps, rejectedSteps, precision, ending, marks } = path;
  const { residual = Number.NaN, condition = Number.NaN, winding = 1 } = ending ?? {};
  const record: PathRecord = {
    status,
    steps,
    rejectedSteps,
    residual,
    condition,
    winding,
    precision,
  };
  const last = ending && status !== "diverged" ? [{ t: 0, point: ending.point }] : [];
  return {
    ...record,
    ...(root !== undefined && { root }),
    ...(task.trace && {
      points: toPathPoints([...marks.filter(({ t }) => t > 0), ...last], origin.scales),
    }),
  };
}

/** Turns the ends of all paths into roots, a status and its reasons. */
export function* report(task: Task, origin: Origin, paths: readonly Path[]): Job<HomotopySolution> {
  const findings = yield* examine(task, origin, paths);
  const roots = findings.flatMap((finding) => finding.root ?? []).sort(compareRoots);
  const indices = new Map<Root | undefined, number>(roots.map((root, index) => [root, index]));
  const records = new Map<Path, PathRecord>();
  for (const finding of findings) {
    for (const path of finding.paths) {
      records.set(path, toRecord(task, origin, path, finding.status, indices.get(finding.root)));
    }
  }
  const reasons = reasonsFor(task, findings, paths.length);
  const endless =
    findings.some((finding) => finding.status === "non-isolated") &&
    (origin.underdetermined || resolutionOf(task).sufficient);
  if (endless)
    reasons.unshift("There are infinitely many solutions. Only the isolated ones are listed.");
  return {
    status: endless ? "positive-dimensional" : reasons.length > 0 ? "incomplete" : "complete",
    roots,
    ...(reasons.length > 0 && { reasons }),
    method: "continuation",
    seed: origin.seed,
    paths: paths.map((path) => records.get(path) as PathRecord),
  };
}
