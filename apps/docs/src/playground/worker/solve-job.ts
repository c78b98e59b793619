import { parseRealOrComplexSystem } from "@ai-em/polynomial";
import { solveAsync } from "ai-em";
import type { Jobs, Reporter } from "./protocol.js";

/** More would be a blot, and slow to draw. */
const MOST_DRAWN_PATHS = 200;

export async function solveJob(
  equations: string,
  { send, onProgress }: Reporter<Jobs["solve"]["answer"]>,
): Promise<void> {
  const system = parseRealOrComplexSystem(equations);
  const { paths, ...solution } = await solveAsync(system, { trace: true, onProgress });
  const tracks = paths
    .slice(0, MOST_DRAWN_PATHS)
    .map(({ status, points = [] }) => ({ diverged: status === "diverged", points }));
  send({ solved: { ...solution, variables: system.variables, pathCount: paths.length, tracks } });
}
