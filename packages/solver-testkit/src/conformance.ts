import { AiEmError } from "@ai-em/numeric";
import type { PolynomialSolver } from "@ai-em/polynomial";
import type { Case } from "./cases/case.js";
import { fixedCases } from "./cases/fixed.js";
import { randomCase } from "./cases/random.js";
import { clauses } from "./contract.js";
import { judge } from "./judge.js";

/** Options of the conformance tests. */
export interface ConformanceOptions {
  /** Draws the random systems, and is passed on to the solver. Default 1. */
  readonly seed?: number;
}

/** One test, for any test runner. */
export interface ConformanceTest {
  readonly name: string;
  /** Throws an `AiEmError` with the code `nonconforming-solver` if the solver fails. */
  readonly run: () => void;
}

/** A test that a solver failed. */
export interface ConformanceFailure {
  readonly name: string;
  readonly message: string;
}

/** The degrees of the random systems. The last are those that a fit of four columns asks for. */
const RANDOM_DEGREES = [[5], [2, 3], [2, 3, 4]];

function createTest(name: string, findFault: () => string | undefined): ConformanceTest {
  function run(): void {
    let fault: string | undefined;
    try {
      fault = findFault();
    } catch (cause) {
      throw new AiEmError("nonconforming-solver", `The solver threw ${cause}`, { cause });
    }
    if (fault) throw new AiEmError("nonconforming-solver", fault);
  }
  return { name, run };
}

/**
 * The tests of the `PolynomialSolver` contract. A solver must solve the basic cases and those of
 * each capability that it declares. On the rest it must be right, or say `incomplete`.
 *
 * @example
 * for (const { name, run } of conformanceTests(solver)) test(name, run);
 */
export function conformanceTests(
  solver: PolynomialSolver,
  { seed = 1 }: ConformanceOptions = {},
): ConformanceTest[] {
  if (typeof solver?.solve !== "function") {
    throw new AiEmError("nonconforming-solver", "A solver is an object with a solve method.");
  }
  function testCase(item: Case): ConformanceTest {
    const required = item.needs.every((need) => solver.capabilities?.includes(need));
    const group = `${item.needs.join(", ") || "basic"}${required ? "" : " (not declared)"}`;
    return createTest(`${group}: ${item.name}`, () =>
      judge(solver.solve(item.system(), { seed }), item, { required }),
    );
  }
  const randomCases = RANDOM_DEGREES.map((degrees) => randomCase(degrees, seed));
  return [
    ...Object.entries(clauses).map(([name, clause]) =>
      createTest(`contract: ${name}`, () => clause(solver, randomCases[1], seed)),
    ),
    ...[...randomCases, ...fixedCases].map(testCase),
  ];
}

/** Runs {@link conformanceTests} and returns the failures, so none means that the solver conforms. */
export function checkSolver(
  solver: PolynomialSolver,
  options: ConformanceOptions = {},
): ConformanceFailure[] {
  return conformanceTests(solver, options).flatMap(({ name, run }) => {
    try {
      run();
      return [];
    } catch (error) {
      return [{ name, message: (error as Error).message }];
    }
  });
}
