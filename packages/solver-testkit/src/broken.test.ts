import { groebnerSolver } from "@ai-em/groebner";
import { describe, expect, it } from "vitest";
import { checkSolver, conformanceTests } from "./index.js";

// Each broken solver is a right one with a single fault. The right answers are found only once.
const answers = new Map();
function answer(system) {
  const key = JSON.stringify(system, (_, value) =>
    typeof value === "bigint" ? `${value}` : value,
  );
  if (!answers.has(key)) answers.set(key, groebnerSolver.solve(system));
  return structuredClone(answers.get(key));
}
const sound = { ...groebnerSolver, solve: answer };
const altering = (alter) => ({
  ...sound,
  solve: (system, options) => alter(answer(system), options ?? {}, system),
});
const withRoots = (alter) =>
  altering((solution) => ({ ...solution, roots: alter(solution.roots) }));
const withEachRoot = (alter) =>
  withRoots((roots) => roots.map((root) => ({ ...root, ...alter(root) })));
const declined = { status: "incomplete", roots: [], reasons: ["It is too hard."] };
const decliningMultiple = altering((solution) =>
  solution.roots.some((root) => root.multiplicity > 1) ? declined : solution,
);
let calls = 0;

const broken = {
  "drops a root": [withRoots((roots) => roots.slice(1)), /^basic.*is missing/],
  "finds only real roots": [
    withRoots((roots) => roots.filter((root) => root.real)),
    /cube roots.*is missing/,
  ],
  "lists a root twice": [withRoots((roots) => [...roots, ...roots.slice(0, 1)]), /listed twice/],
  "finds one root in place of another": [
    withRoots((roots) => roots.map((_, k) => roots[Math.max(0, k - 1)])),
    /is missing; the nearest/,
  ],
  "works in single precision": [
    withEachRoot(({ re }) => ({ re: re.map(Math.fround) })),
    /the nearest is/,
  ],
  "rounds small coordinates to zero": [
    withEachRoot(({ re }) => ({ re: re.map((x) => (Math.abs(x) < 1e-6 ? 0 : x)) })),
    /^badly-scaled.*is missing/,
  ],
  "calls every root simple": [withEachRoot(() => ({ multiplicity: 1 })), /multiplicity 3, not 1/],
  "calls no root real": [withEachRoot(() => ({ real: false })), /must have real: true/],
  "calls nearly real roots real": [
    withEachRoot(({ im }) => ({ real: Math.hypot(...im) < 1e-6 })),
    /almost real.*all zeros/,
  ],
  "returns NaN": [withEachRoot(({ re }) => ({ re: re.map(() => Number.NaN) })), /finite numbers/],
  "takes a curve for no roots": [
    altering((solution) => ({ ...solution, status: "complete" })),
    /should be "positive-dimensional"/,
  ],
  "is wrong where it declares nothing": [
    { ...withEachRoot(() => ({ multiplicity: 1 })), capabilities: [] },
    /not declared.*multiplicity/,
  ],
  "declares what it cannot do": [decliningMultiple, /^multiple-roots.*must be solved/],
  "always gives up": [{ name: "idle", solve: () => declined }, /^basic.*must be solved/],
  "gives up without a reason": [
    { name: "mute", solve: () => ({ ...declined, reasons: [] }) },
    /with reasons/,
  ],
  "returns a promise": [altering(async (solution) => solution), /must return \{ status, roots \}/],
  throws: [altering(() => JSON.parse("{")), /threw SyntaxError/],
  "ignores the seed": [
    withRoots((roots) => (calls++ % 2 ? roots : roots.reverse())),
    /one seed gave different/,
  ],
  "calls a cut-short list complete": [
    altering((solution, { timeBudget }) =>
      timeBudget === 0 ? { ...solution, roots: [] } : solution,
    ),
    /no time.*is missing/,
  ],
  "changes its input": [
    altering((solution, _, system) => {
      system.equations.reverse();
      return solution;
    }),
    /was changed/,
  ],
  "reports more done than there is": [
    altering((solution, { onProgress }) => {
      onProgress?.({ stage: "paths", done: 3, total: 2 });
      return solution;
    }),
    /done ≤ total/,
  ],
  "misspells a capability": [{ ...sound, capabilities: ["multiple"] }, /"multiple" is not one/],
  "hands threads a function": [
    {
      ...sound,
      parallel: {
        *plan(system) {
          const [solution] = yield {
            kind: "call",
            stage: "all",
            shared: 0,
            units: [() => answer(system)],
          };
          return solution;
        },
        handlers: { call: (_, unit) => unit() },
      },
    },
    /on threads.*could not be cloned/s,
  ],
};

describe("the testkit", () => {
  it("passes the solver that the broken ones are made from", () => {
    expect(checkSolver(sound)).toEqual([]);
  });

  it("passes a solver that declines what it does not declare", () => {
    expect(checkSolver({ ...decliningMultiple, capabilities: ["overdetermined"] })).toEqual([]);
  });

  it.each(Object.entries(broken))("fails a solver that %s", (_, [solver, complaint]) => {
    const failures = checkSolver(solver).map(({ name, message }) => `${name}: ${message}`);
    expect(failures).toContainEqual(expect.stringMatching(complaint));
  });

  it("refuses what is not a solver", () => {
    expect(() => conformanceTests({ default: sound })).toThrow(/solve method/);
  });
});
