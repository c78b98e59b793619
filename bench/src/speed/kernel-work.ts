import { groebnerBasis } from "@ai-em/groebner";
import { convertSystem, evaluate, primeField } from "@ai-em/polynomial";
import { momentSums, powerSumSystem } from "@ai-em/symmetric";
import { fit, powerSumRoots, type SimulateOptions, type SolverName, simulate } from "ai-em";
import { katsura } from "../../../packages/groebner/src/systems.fixture.js";
import { formatShape } from "./format.js";
import { simulateMany } from "./problems.js";
import { judgeFits, judgeRoots } from "./quality.js";
import { repeat, timeWarm } from "./timing.js";

/** A time, and how right the answers were. */
export interface Outcome {
  readonly milliseconds: number;
  readonly quality: string;
}

/** A WebAssembly kernel, and work that leans on it. */
export interface KernelWork {
  readonly name: string;
  /** A function that only this kernel exports. */
  readonly marker: string;
  run(): Outcome;
}

function sumMoments(
  runs: number,
  shape: Required<Pick<SimulateOptions, "rows" | "columns">>,
): Outcome {
  const { X, y, coefficients } = simulate({ ...shape, noise: 0 });
  const columns = coefficients.map((_, j) => Float64Array.from(X, (row) => row[j]));
  const { milliseconds, results } = timeWarm(repeat(runs, columns), (values) =>
    momentSums(values, shape.columns),
  );
  // Without noise, the last power-sum equation holds at the true coefficients.
  const { equations } = powerSumSystem(results[0], momentSums([y], shape.columns));
  const size = y.reduce((sum, value) => sum + Math.abs(value) ** shape.columns, 0);
  const residual = Math.abs(evaluate(equations[shape.columns - 1], coefficients)) / size;
  return { milliseconds, quality: `residual ${residual.toExponential(0)}` };
}

function findRoots(runs: number, columns: number, solver: SolverName): Outcome {
  const problems = simulateMany(runs, { columns });
  const { milliseconds, results } = timeWarm(problems, ({ X, y }) =>
    powerSumRoots(X, y, { solver }),
  );
  return { milliseconds, quality: judgeRoots(results, problems) };
}

function fitProblems(runs: number, options: SimulateOptions): Outcome {
  const problems = simulateMany(runs, options);
  const { milliseconds, results } = timeWarm(problems, ({ X, y }) => fit(X, y));
  return { milliseconds, quality: judgeFits(results, problems) };
}

function findBasis(runs: number, unknowns: number): Outcome {
  const system = convertSystem(katsura(unknowns), primeField(32003));
  const { milliseconds, results } = timeWarm(repeat(runs, system), (input) => groebnerBasis(input));
  const { equations } = results[0];
  const sum = equations.flatMap((f) => f.terms).reduce((all, term) => all + term.coefficient, 0);
  return { milliseconds, quality: `${equations.length} polynomials; checksum ${sum % 32003}` };
}

export function listKernelWork(quick: boolean): KernelWork[] {
  const runs = quick ? 1 : 9;
  const tall = { columns: 4, rows: quick ? 20_000 : 100_000 };
  const columns = quick ? 4 : 5;
  const wide = quick ? 5 : 8;
  const unknowns = quick ? 6 : 10;
  return [
    {
      name: `Moment sums: \`momentSums\`, ${formatShape(tall.columns, tall.rows)}`,
      marker: "sumBlock",
      run: () => sumMoments(runs, tall),
    },
    {
      name: `Elimination and eigenvalues: all roots by template, ${columns} columns`,
      marker: "solveBlock",
      run: () => findRoots(runs, columns, "groebner"),
    },
    {
      name: `Row reduction modulo 32003: the basis of katsura, ${unknowns} unknowns`,
      marker: "clearPivots",
      run: () => findBasis(runs, unknowns),
    },
    {
      name: `Newton steps: all roots by continuation, ${columns} columns`,
      marker: "gradients",
      run: () => findRoots(runs, columns, "homotopy"),
    },
    {
      name: `Projection and block sums: \`fit\`, ${formatShape(tall.columns, tall.rows)}`,
      marker: "fillBins",
      run: () => fitProblems(runs, tall),
    },
    {
      name: `The search on the rows: \`fit\`, ${formatShape(wide, 500)}`,
      marker: "sumSplines",
      run: () => fitProblems(runs, { columns: wide, rows: 500 }),
    },
    {
      name: `The search on moment sums: \`fit\`, ${formatShape(wide, tall.rows)}`,
      marker: "fold",
      run: () => fitProblems(Math.min(runs, 3), { columns: wide, rows: tall.rows }),
    },
  ];
}
