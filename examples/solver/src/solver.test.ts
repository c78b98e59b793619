import { conformanceTests } from "@ai-em/solver-testkit";
import { fit, powerSumRoots, simulate } from "ai-em";
import { describe, expect, it, vi } from "vitest";
import solver from "./index.js";

describe("conformance", () => {
  for (const { name, run } of conformanceTests(solver)) it(name, run);
});

describe("as the solver of a fit", () => {
  const { X, y, coefficients } = simulate({ rows: 200, columns: 3, snr: Infinity, seed: 2 });
  const isTruth = (point) => point.every((value, j) => Math.abs(value - coefficients[j]) < 1e-7);

  it("finds all roots of the power-sum system, and the true coefficients among them", () => {
    const { status, roots } = powerSumRoots(X, y, { solver });
    expect([status, roots.length]).toEqual(["complete", 6]);
    expect(roots.filter((root) => root.real && isTruth(root.re))).toHaveLength(1);
  });

  it("gives fit its starts", () => {
    const solve = vi.fn(solver.solve);
    const result = fit(X, y, { solver: { ...solver, solve } });
    expect(solve).toHaveReturnedWith(expect.objectContaining({ status: "complete" }));
    expect(result.method).toBe(solver.name);
    expect(result.coefficients).toSatisfy(isTruth);
  });
});
