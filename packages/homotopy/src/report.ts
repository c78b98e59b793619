import type { Job } from "@ai-em/numeric";
import type { Root } from "@ai-em/polynomial";
import { compareRoots, toPathPoints } from "./affine.js";
import { examine, type Finding, type Origin } from "./findings.js";
import type { Run } from "./follow.js";
import { describeTimeOut } from "./limits.js";
import { isLate, type Path, type Task } from "./path.js";
import { inFrame } from "./precision/points.js";
import { resolutionOf } from "./resolution.js";
import type { HomotopySolution, PathRecord, PathStatus } from "./types.js";

function reasonsFor({ task, paths, doubt }: Run, findings: readonly Finding[]): string[] {
  const total = paths.length;
  const pathsThat = (status: PathStatus): number =>
    findings.reduce(
      (sum, finding) => sum + (finding.status === status ? finding.paths.length : 0),
      0,
    );
  const reasons = new Set(findings.flatMap((finding) => finding.doubt ?? []));
  if (doubt) reasons.add(doubt);
  const failed = pathsThat("failed");
  if (failed > 0) {
    reasons.add(
      isLate(task)
        ? describeTimeOut(task, `with ${failed} of ${total} paths unfinished`)
        : `${failed} of ${total} paths could not be followed to the end, so roots may be missing. Another seed may help.`,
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
  if (root !== undefined) Object.assign(record, { root });
  if (!task.trace) return record;
  const last = ending && status !== "diverged" ? [{ t: 0, point: inFrame(ending) }] : [];
  return {
    ...record,
    points: toPathPoints([...marks.filter(({ t }) => t > 0), ...last], origin.scales),
  };
}

/** Turns the ends of all paths into roots, a status and its reasons. */
export function* report(run: Run, origin: Origin): Job<HomotopySolution> {
  const { task, paths } = run;
  const findings = yield* examine(run, origin);
  const roots = findings.flatMap((finding) => finding.root ?? []).sort(compareRoots);
  const indices = new Map<Root | undefined, number>(roots.map((root, index) => [root, index]));
  const records = new Map<Path, PathRecord>();
  for (const finding of findings) {
    for (const path of finding.paths) {
      records.set(path, toRecord(task, origin, path, finding.status, indices.get(finding.root)));
    }
  }
  const reasons = reasonsFor(run, findings);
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
