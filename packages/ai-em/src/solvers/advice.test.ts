import { parseSystem } from "@ai-em/polynomial";
import { expect, test } from "vitest";
import { chooseGeneralSolver } from "./choose.js";

const system = parseSystem("x^9 = y + 1, y^2 = x");

test.each([
  ["groebner", { maxRoots: 5 }, /maxRoots.*"homotopy"` may do better/],
  ["homotopy", { maxPaths: 5 }, /maxPaths.*"groebner"` may do better/],
])("the solver %s names the other when it gives up", (name, limit, advice) => {
  const { solve } = chooseGeneralSolver(name);
  expect(() => solve(system, limit)).toThrow(advice);
  expect(solve(system, { timeBudget: 0 }).reasons).toEqual([
    expect.stringMatching(/timeBudget.*may do better/),
  ]);
  expect(solve(system).reasons).toBeUndefined();
});
