import type { Root, Solution, SolvableSystem } from "../solver.js";
import { verifyRoots } from "../verify.js";
import type { Expansion } from "./value/evaluate.js";

/** What a solver may say of its paths: the root that each reached, and the points on the way. */
interface Path {
  readonly root?: number;
  readonly points?: readonly { re: number[]; im: number[] }[];
}

/** An imaginary part below this share of a coordinate is rounding error. */
const ROUNDING = 16 * Number.EPSILON;

const ROUNDING_MAY_DECIDE =
  "A constant was rounded, and that may decide the roots: the system is not square, has no root, or has roots that all but coincide.";

/**
 * Whether the true constants could give another count. A simple root of a square system survives a
 * small change, and a multiple one that rounding spared is no accident.
 */
function isFragile(system: SolvableSystem, roots: readonly Root[]): boolean {
  if (system.equations.length !== system.variables.length || roots.length === 0) return true;
  const simple = roots.filter(({ multiplicity }) => multiplicity === 1);
  return verifyRoots(system, simple).roots.length < simple.length;
}

/** The solution in the first `count` variables, where every square root is the positive one. */
export function restrict<S extends Solution>(
  solution: S,
  system: SolvableSystem,
  count: number,
  { radicands, rounded }: Pick<Expansion<unknown>, "radicands" | "rounded">,
): S {
  // π satisfies no equation that its double does not; sin(1) and cos(1) do.
  const isInexact = rounded.some(({ value }) => value !== Math.PI);
  const doubt =
    isInexact && solution.status === "complete" && isFragile(system, solution.roots)
      ? { status: "incomplete", reasons: [...(solution.reasons ?? []), ROUNDING_MAY_DECIDE] }
      : {};
  if (system.variables.length === count) return { ...solution, ...doubt };

  const shorten = <P extends { re: number[]; im: number[] }>(point: P): P => ({
    ...point,
    re: point.re.slice(0, count),
    im: point.im.slice(0, count),
  });
  const places = new Map<number, number>();
  const roots: Root[] = [];
  solution.roots.forEach((full, index) => {
    if (radicands.some((_, k) => full.re[count + k] < 0)) return;
    const root = shorten(full);
    // A denominator with complex coefficients is not real at a real root.
    const isReal =
      system.field.name === "complex" &&
      root.im.every((part, j) => Math.abs(part) <= ROUNDING * Math.abs(root.re[j]));
    places.set(index, roots.length);
    roots.push(isReal ? { ...root, real: true, im: root.im.map(() => 0) } : root);
  });
  const paths = (solution as { paths?: readonly Path[] }).paths
    ?.filter(({ root }) => root === undefined || places.has(root))
    .map((path) => ({
      ...path,
      ...(path.root !== undefined && { root: places.get(path.root) }),
      ...(path.points && { points: path.points.map(shorten) }),
    }));
  return { ...solution, ...doubt, roots, ...(paths && { paths }) };
}
