import { createRandom } from "@ai-em/numeric";
import {
  complex,
  convertSystem,
  createEvaluator,
  degree,
  type PolynomialSolver,
  type Root,
  type Solution,
} from "@ai-em/polynomial";
import { ACCURACY, converge, sizeOf } from "./newton.js";

/** Some roots draw far fewer starts than others. */
const STARTS_PER_ROOT = 300;
/** With more roots than this, random starts rarely find the last of them. */
const MAX_ROOTS = 120;
/** Points nearer than this are one root. */
const SAME_POINT = 100 * ACCURACY;

function coincide(a: Float64Array, b: Float64Array): boolean {
  return Math.hypot(...a.map((part, k) => part - b[k])) < SAME_POINT * sizeOf(a);
}

function toRoot(point: Float64Array): Root {
  const re = [...point].filter((_, k) => k % 2 === 0);
  const im = [...point].filter((_, k) => k % 2 === 1);
  // A root's conjugate is a root too. If it is no other root, it is this one.
  const real = coincide(
    point,
    point.map((part, k) => (k % 2 === 0 ? part : -part)),
  );
  return { re, im: real ? im.fill(0) : im, real, multiplicity: 1 };
}

function incomplete(reason: string, roots: Root[] = []): Solution {
  return { status: "incomplete", roots, reasons: [reason] };
}

/**
 * Newton's method from random complex starts. By Bézout's theorem, a square system with as many
 * simple roots as the product of its degrees has no others. That is how it knows when it is done.
 */
export const newtonSolver: PolynomialSolver = {
  name: "random-newton",

  solve(system, { seed = 1, timeBudget = Infinity, onProgress } = {}) {
    const deadline = performance.now() + timeBudget;
    const { equations, variables } = convertSystem(system, complex);
    const total = equations.reduce((product, f) => product * Math.max(0, degree(f)), 1);
    if (equations.length !== variables.length || total === 0) {
      return incomplete("It takes one equation for each unknown, and none may be constant.");
    }
    if (equations.some((f) => f.terms.some((term) => term.coefficient.im !== 0))) {
      return incomplete("The coefficients must be real.");
    }
    if (total > MAX_ROOTS)
      return incomplete(`There may be ${total} roots; the limit is ${MAX_ROOTS}.`);

    const evaluator = createEvaluator(system);
    const random = createRandom(seed);
    const found: Float64Array[] = [];
    for (let start = 0; start < STARTS_PER_ROOT * total && found.length < total; start++) {
      if (performance.now() >= deadline) return incomplete("The time ran out.", found.map(toRoot));
      const radius = Math.exp(random.normal());
      const point = new Float64Array(2 * variables.length).map(() => radius * random.normal());
      if (!converge(evaluator, point) || found.some((other) => coincide(point, other))) continue;
      found.push(point);
      onProgress?.({ stage: "roots", done: found.length, total });
    }
    const roots = found.map(toRoot);
    if (roots.length === total) return { status: "complete", roots };
    return incomplete(`Only ${roots.length} of a possible ${total} roots were found.`, roots);
  },
};
