import { type Handlers, type Progress, runJob } from "@ai-em/numeric";
import type { PolynomialSolver, SolvableSystem } from "@ai-em/polynomial";
import type { Case } from "./cases/case.js";
import { fixedCases } from "./cases/fixed.js";
import { judge } from "./judge.js";

/** A promise that a solver makes on every system. It returns what is wrong, if anything. */
type Clause = (solver: PolynomialSolver, item: Case, seed: number) => string | undefined;

function fingerprint({ variables, equations }: SolvableSystem): string {
  const data = [variables, equations.map((f) => f.terms)];
  return JSON.stringify(data, (_, value) => (typeof value === "bigint" ? `${value}` : value));
}

/** Handlers that get and give copies, as they do on another thread. */
function acrossThreads(handlers: Handlers): Handlers {
  const copying = Object.entries(handlers).map(([kind, handler]) => [
    kind,
    (shared: never, unit: never) =>
      structuredClone(handler(structuredClone(shared), structuredClone(unit))),
  ]);
  return Object.fromEntries(copying);
}

/** The clauses of the contract other than finding the right roots, by name. */
export const clauses: Readonly<Record<string, Clause>> = {
  "has a name and known capabilities"({ name, capabilities = [] }) {
    if (typeof name !== "string" || name === "") return "The solver has no name.";
    const known = new Set(fixedCases.flatMap((item) => item.needs));
    const unknown = capabilities.find((capability) => !known.has(capability));
    return unknown && `"${unknown}" is not one of the capabilities ${[...known].join(", ")}.`;
  },

  "needs no options": (solver, item) =>
    judge(solver.solve(item.system()), item, { required: true }),

  "leaves its input unchanged"(solver, item, seed) {
    const system = item.system();
    solver.solve(system, { seed });
    return fingerprint(system) === fingerprint(item.system())
      ? undefined
      : "The system was changed.";
  },

  "gives the same roots for the same seed"(solver, item, seed) {
    const run = () => JSON.stringify(solver.solve(item.system(), { seed }).roots);
    const [first, second] = [run(), run()];
    return first === second ? undefined : "Two calls with one seed gave different roots.";
  },

  "is right or incomplete when it has no time": (solver, item, seed) =>
    judge(solver.solve(item.system(), { seed, timeBudget: 0 }), item, { required: false }),

  "reports progress that makes sense, if any"(solver, item, seed) {
    const reports: Progress[] = [];
    solver.solve(item.system(), { seed, onProgress: (progress) => reports.push({ ...progress }) });
    const index = reports.findIndex(
      ({ stage, done, total }) => !(typeof stage === "string" && done >= 0 && done <= total),
    );
    if (index < 0) return undefined;
    return `Progress needs a stage and 0 ≤ done ≤ total: ${JSON.stringify(reports[index])}.`;
  },

  "gives the same roots on threads, if it offers them"(solver, item, seed) {
    const { parallel } = solver;
    if (!parallel) return undefined;
    const shared = runJob(parallel.plan(item.system(), { seed }), acrossThreads(parallel.handlers));
    const alone = solver.solve(item.system(), { seed });
    const same =
      shared.status === alone.status &&
      JSON.stringify(shared.roots) === JSON.stringify(alone.roots);
    return same ? undefined : "The parallel plan and solve gave different results.";
  },
};
