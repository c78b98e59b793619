import { runJob } from "@ai-em/numeric";
import { parseSystem } from "@ai-em/polynomial";
import { expect, test } from "vitest";
import { homotopySolver, solve } from "./index.js";

const { plan, handlers } = homotopySolver.parallel;

/** Solves with a tracker that goes wrong: `spoil` changes the results of its first units. */
function solveWithFault(system, kind, spoil, times = 1) {
  let left = times;
  const faulty = (task, orders) => {
    const results = handlers[kind](task, orders);
    if (left-- > 0) spoil(results);
    return results;
  };
  return runJob(plan(system), { ...handlers, [kind]: faulty });
}

const jump = (results) => {
  results[0] = results.at(-1);
};

test.each([
  ["lands on another's root", jump],
  ["fails", (results) => Object.assign(results[0], { ending: undefined })],
])("a path that %s is tracked again", (_, spoil) => {
  const system = parseSystem("x^3 + y = 2, y^2 - x*y = 5");
  const solution = solveWithFault(system, "homotopy/direct", spoil);
  expect(solution.status).toBe("complete");
  expect(solution.roots).toEqual(solve(system).roots);
  expect(solution.paths[0].steps).toBeGreaterThan(solve(system).paths[0].steps);
});

test("a jump in the endgame is noticed and mended", () => {
  const solution = solveWithFault(parseSystem("(x - 1)^3"), "homotopy/circle", jump);
  expect(solution).toMatchObject({ status: "complete", roots: [{ re: [1], multiplicity: 3 }] });
});

test("paths that keep jumping make the result incomplete", () => {
  const solution = solveWithFault(parseSystem("(x - 1)^2 (x - 2)"), "homotopy/circle", jump, 99);
  expect(solution).toMatchObject({ status: "incomplete", roots: [{ re: [2] }] });
  expect(solution.reasons[0]).toMatch(/2 of 3 paths/);
});
