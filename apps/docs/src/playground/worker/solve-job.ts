import { parseEquations, solveAsync } from "ai-em";
import type { Jobs, Reporter } from "./protocol.js";

/** More would be a blot, and slow to draw. */
const MOST_DRAWN_PATHS = 200;

export async function solveJob(
  { equations, variables }: Jobs["solve"]["request"],
  { send, onProgress }: Reporter<Jobs["solve"]["answer"]>,
): Promise<void> {
  // Commas and spaces part the names, but not inside brackets, as of x[1, 2].
  const listed = variables.match(/(?:[[({][^)\]}]*|[^,\s])+/g) ?? undefined;
  const { system, unknowns, notes, restrict } = parseEquations(equations, { variables: listed });
  const { paths, ...solution } = restrict(await solveAsync(system, { trace: true, onProgress }));
  const tracks = paths
    .slice(0, MOST_DRAWN_PATHS)
    .map(({ status, points = [] }) => ({ diverged: status === "diverged", points }));
  send({ solved: { ...solution, variables: unknowns, notes, pathCount: paths.length, tracks } });
}
